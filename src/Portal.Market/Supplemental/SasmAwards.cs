using Portal.Market.Trades;

namespace Portal.Market.Supplemental;

/// <summary>What one SASM awarded one Resource. A blank is no award.</summary>
public sealed class SasmAwards : SasmPosting
{
    private static readonly ColumnSet Set = new();

    public static readonly IReadOnlyDictionary<AsType, Column> Mw = EachType(Set, "Awarded", Measure.FineMw);

    public static readonly SasmAwards Product = new();

    private SasmAwards()
        : base("sasm-awards", "SASM awards", Audience.PostedToQse, Set, KeyColumn.Resource)
    {
    }

    public override string Purpose => "Before RTC+B: the Ancillary Services that a SASM awarded each Resource.";

    internal static decimal Total(HourRow row, Service service) => AsType.Of(service).Sum(type => row.Number(Mw[type]) ?? 0);

    private protected override IEnumerable<(Service Service, Column Column)> ByService() => Mw.Select(each => (each.Key.Service, each.Value));
}
