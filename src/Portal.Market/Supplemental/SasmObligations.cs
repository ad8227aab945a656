namespace Portal.Market.Supplemental;

/// <summary>What a SASM's notice means for one QSE.</summary>
public sealed class SasmObligations : SasmPosting
{
    private static readonly ColumnSet Set = new();

    public static readonly IReadOnlyDictionary<Service, Column> Additional = Each(Set, "Additional Obligation", Measure.FineMw);

    /// <summary>Undeliverable or failed MW, for which the QSE is no longer responsible.</summary>
    public static readonly IReadOnlyDictionary<Service, Column> Replaced = Each(Set, "Replaced", Measure.Mw);

    public static readonly SasmObligations Product = new();

    private SasmObligations()
        : base("sasm-obligations", "SASM obligations", Audience.PostedToQse, Set)
    {
    }

    public override string Purpose => "Before RTC+B: each QSE's additional obligation in a SASM, or the MW of its responsibility that the SASM replaces.";

    private protected override IEnumerable<(Service Service, Column Column)> ByService() => Pairs(Additional, Replaced);
}
