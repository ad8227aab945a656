namespace Portal.Application;

/// <summary>Registers a class as a singleton, and under each of the portal's own interfaces and base classes that it has.</summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
internal sealed class UseCaseAttribute : Attribute;
