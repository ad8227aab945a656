using Portal.Market.Offers;
using Portal.Market.Plans;

namespace Portal.Tests.Rules;

/// <summary>Runs the validator over a market held in memory, at 08:00 Day-Ahead unless a test says otherwise.</summary>
public abstract class RuleCases
{
    protected static readonly QseCode Pecan = new("QPECAN");
    protected static readonly OperatingDay FirstRtcBDay = new(2025, 12, 5);
    protected static readonly OperatingDay LastDayBeforeRtcB = new(2025, 12, 4);

    protected static readonly Resource Turbine = new(Pecan, "UNIT", ResourceType.SCGT90)
    {
        MaxMw = 200,
        MinMw = 0,
        Qualified = Enum.GetValues<Qualification>().Where(service => service != Qualification.RrsUfr).ToDictionary(service => service, _ => (decimal?)null),
    };

    protected static readonly Resource Battery = Turbine with { Type = ResourceType.ESR, MaxMw = 100, MinMw = -80, MaxMwh = 200 };
    protected static readonly Column Drrs = Cop.Services[Qualification.Drrs];

    private readonly List<Item> standing = [];

    protected OperatingDay Day { get; set; } = new(2026, 12, 16);

    protected LocalTime DayAheadTime { get; set; } = new(8, 0);

    protected Rulebook Rulebook { get; set; } = new();

    /// <summary>The Resource named UNIT, which every helper is about unless it is given another key.</summary>
    protected Resource Unit { get; set; } = Turbine;

    protected List<Resource> Others { get; } = [];

    protected MarketState Market => new(Rulebook, new Registry([new Qse(Pecan)], [Unit, .. Others]), new Snapshot(standing), Day.Previous.At(DayAheadTime));

    /// <summary>Attributes cannot hold decimals.</summary>
    protected static decimal D(double value) => (decimal)value;

    protected static SentItem For(SentItem item, string key) => item with { Id = item.Id with { Key = key } };

    protected static SentItem At(SentItem item, int hour, OperatingDay? day = null) =>
        new(item.Id with { Day = day ?? item.Id.Day }, [item.Rows[0].MovedTo(new Hour(hour))]);

    protected static SentItem With(SentItem item, params (Column, Cell)[] values) => item with { Rows = [.. item.Rows.Select(row => row.With(values))] };

    /// <summary>Hour ending 18 of an item.</summary>
    protected SentItem Sent(Product product, ItemKey key, params (Column, Cell)[] values) =>
        new(new ItemId(product, product.Audience == Audience.PostedToAll ? QseCode.None : Pecan, key, Day), [product.Row(new Hour(18), values)]);

    /// <summary>On-line between 50 and 150 MW, but for the values given.</summary>
    protected SentItem Plan(params (Column, Cell)[] values) => Sent(Cop.Product, "UNIT", [(Cop.Status, "ON"), (Cop.Hsl, 150), (Cop.Lsl, 50), .. values]);

    protected SentItem Curve(params double[] mwThenPrice) => Sent(EnergyOffer.Product, "UNIT", Points(EnergyOffer.Curve, mwThenPrice));

    protected static (Column, Cell)[] Points(CurveColumns curve, params double[] mwThenPrice) =>
        [.. curve.Points.SelectMany(point => new[] { point.Mw, point.Price }).Zip(mwThenPrice, (column, value) => (column, Cell.Of(D(value))))];

    protected SentItem ServiceOffer(string kind, string service, double mw, double price) => Sent(
        AsOffer.Product, new ItemKey("UNIT", kind), (AsOffer.Blocks[0].Mw, D(mw)), (AsOffer.Blocks[0].Prices.Single(pair => pair.Key.Code == service).Value, D(price)));

    protected Item Stand(SentItem item)
    {
        standing.Add(new Item(item.Id, item.Rows, 1));
        return standing[^1];
    }

    protected IReadOnlyList<Verdict> Check(params SentItem[] items) => Validator.Check(items, Market);

    protected Finding Only(string rule, SentItem item) => Assert.Single(Check(item)[0].Findings, finding => finding.Rule == rule);

    /// <summary>The item is rejected by this rule alone, or accepted when there is none.</summary>
    protected void Expect(string? error, SentItem item) =>
        Assert.Equal(error is null ? [] : [error], Check(item)[0].Findings.Where(finding => finding.IsError).Select(finding => finding.Rule).Distinct());

    /// <summary>The item is accepted, and the rule says this of it, or nothing.</summary>
    protected void ExpectNote(string rule, Severity? severity, SentItem item)
    {
        Expect(null, item);
        Assert.Equal(severity, Check(item)[0].Findings.SingleOrDefault(finding => finding.Rule == rule)?.Severity);
    }
}
