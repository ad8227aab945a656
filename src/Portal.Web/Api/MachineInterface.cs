namespace Portal.Web.Api;

/// <summary>A way in for a QSE's systems, such as the JSON API. The host finds each subclass by itself.</summary>
internal abstract class MachineInterface
{
    public static IReadOnlyList<MachineInterface> All { get; } =
    [
        .. typeof(MachineInterface).Assembly.GetTypes()
            .Where(type => type.IsSubclassOf(typeof(MachineInterface)))
            .OrderBy(type => type.Name, StringComparer.Ordinal)
            .Select(Activator.CreateInstance)
            .OfType<MachineInterface>(),
    ];

    /// <summary>A component without parameters for the API keys page, if the interface has credentials of its own.</summary>
    public virtual Type? CredentialsCard => null;

    public virtual void AddServices(IServiceCollection services)
    {
    }

    /// <summary>
    /// An endpoint either requires <see cref="KeyAuthentication.Policy"/>, or allows anonymous calls and asks
    /// <see cref="KeyAuthentication.Identify"/> itself. Neither looks at a cookie.
    /// </summary>
    public abstract void Map(IEndpointRouteBuilder routes);
}
