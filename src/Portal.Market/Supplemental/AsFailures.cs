namespace Portal.Market.Supplemental;

/// <summary>The MW of its responsibility that a QSE failed to provide, whether or not a SASM replaced them.</summary>
public sealed class AsFailures : Product
{
    private static readonly ColumnSet Set = new();

    public static readonly IReadOnlyDictionary<Service, Column> Mw =
        Sasm.Services.ToDictionary(service => service, service => Set.Number($"{service.Code()} Failure Quantity", Measure.Mw, service.Title()));

    public static readonly AsFailures Product = new();

    private AsFailures()
        : base("as-failures", "AS failures", Audience.PostedToQse, Set)
    {
    }

    public override string Purpose => "Before RTC+B: the MW that a QSE failed to provide, charged at the greatest MCPC of the DAM and the SASMs.";

    public override string Section => "6.7.3";

    internal override IEnumerable<Finding> Check(ItemCheck check) => SasmPosting.CheckDayAndSigns(check);
}
