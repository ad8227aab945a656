using Portal.Market.DayAhead;
using Portal.Market.Offers;

namespace Portal.Market.Postings;

/// <summary>A service's demand curve as staff post it, in place of the one that follows from the plan.</summary>
public sealed class PostedDemandCurve : Product
{
    // A curve of up to this many points was drawn by someone, and is cut like an offer. A longer one stands for ERCOT's point a MW.
    private const int MostDrawn = 100;

    private static readonly ColumnSet Set = new();

    public static readonly KeyColumn AsType = new("AS Type", "Ancillary Type") { Codes = [.. Enum.GetValues<Service>().Select(service => service.Code())] };
    public static readonly CurveColumns Curve = new(Set, 120, Measure.CapacityPrice);

    public static readonly PostedDemandCurve Product = new();

    private PostedDemandCurve()
        : base("demand-curve", "AS demand curve", Audience.PostedToAll, Set, AsType)
    {
    }

    public override string Purpose => "What the DAM would pay for each MW of a service. Without one, the curve follows from the AS Plan.";

    public override string Section => "4.4.12";

    public override Revision Since => Revision.RtcB;

    internal static IReadOnlyList<Step>? Steps(Service service, Hour hour, DayRules rules, Book book)
    {
        if (book[new ItemId(Product, QseCode.None, service.Code(), rules.Day)][hour] is not { } row)
            return null;
        var curve = Curve.Read(row);
        return curve.Count > MostDrawn ? DemandSteps.Cut(curve, rules) : CurveSteps.Between(curve, 0, Cell.Largest, rules);
    }

    internal override IEnumerable<Finding> Check(ItemCheck check)
    {
        // A demand curve has a bid's shape, but its top is above the offer cap.
        var (findings, terms) = (new List<Finding>(), new CurveTerms(IsBid: true, new PriceRange(0, Cell.Largest)));
        foreach (var row in check.Hours)
            CurveRules.Check(row, Curve, terms, check.Rules, findings);
        return findings;
    }
}
