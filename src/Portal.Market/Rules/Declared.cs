using System.Reflection;

namespace Portal.Market.Rules;

/// <summary>Finds products, rules and parameters where they are declared, so that no list of them can fall behind the code.</summary>
internal static class Declared
{
    public static IEnumerable<T> Fields<T>() => typeof(Declared).Assembly.GetTypes()
        .Where(type => !type.ContainsGenericParameters)
        .SelectMany(type => type.GetFields(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic))
        .Where(field => field.IsInitOnly && (field.FieldType.IsAssignableTo(typeof(T)) || field.FieldType == typeof(IReadOnlyList<T>)))
        .SelectMany(field => field.GetValue(null) switch { T one => [one], IEnumerable<T> many => many, _ => [] })
        .Distinct();
}
