namespace Portal.Market.Settlement;

/// <summary>
/// How an input is worked out where it is not given but something finer is. Elsewhere it stays an input, absent or zero.
/// Declare one as a static field.
/// </summary>
/// <param name="Input">A price or a quantity.</param>
/// <param name="From">It applies wherever this has a value.</param>
/// <param name="Formula">How.</param>
internal sealed record Derivation(Determinant Input, Determinant From, Formula Formula)
{
    private static readonly Lazy<Dictionary<Determinant, Derivation[]>> ByInput = new(() => Declared.Fields<Derivation>()
        .OrderBy(each => each.From.Code, StringComparer.Ordinal)
        .GroupBy(each => each.Input)
        .ToDictionary(same => same.Key, same => same.ToArray()));

    public static Derivation[] Of(Determinant input) => ByInput.Value.GetValueOrDefault(input, []);
}
