namespace Portal.Market.Offers;

/// <summary>An RTM Energy Bid: the prices up to which a Controllable Load Resource goes on consuming.</summary>
public sealed class RealTimeEnergyBid : Product
{
    private static readonly ColumnSet Set = new();

    private static readonly Rule Bidder = new("rt-bid.resource-kind", "6.4.3.1", "A Real-Time energy bid is for a Controllable Load Resource.");

    // Its own headers, or a file of these bids could not be told from one of energy offers.
    public static readonly CurveColumns Curve = new("Bid ", Set, 10, Measure.EnergyPrice, "SCED Bid to Buy Curve-");

    public static readonly RealTimeEnergyBid Product = new();

    private RealTimeEnergyBid()
        : base("rt-energy-bid", "Real-Time energy bid", Audience.SubmittedByQse, Set, KeyColumn.Resource)
    {
    }

    public override string Purpose => "The prices up to which a controllable load goes on consuming in Real-Time. It does not enter the DAM.";

    public override string Section => "6.4.3.1";

    public override ProductFamily Family => ProductFamily.Bids;

    public override int Rank => 3;

    public override bool EntersDam => false;

    public override Instant? Closes(DayRules rules, Hour hour) => rules.Deadlines.AdjustmentEnds(hour);

    public override bool Suits(Resource resource) => resource.Kind == ResourceKind.ControllableLoad;

    internal override IEnumerable<Finding> Check(ItemCheck check)
    {
        var findings = new List<Finding>();
        var terms = new CurveTerms(IsBid: true, new PriceRange(null, OfferCaps.At(check.Rules, check.Now)));
        foreach (var row in check.Hours)
            CurveRules.Check(row, Curve, terms, check.Rules, findings);

        if (check.Resource is not { } resource || check.Hours.Count == 0)
            return findings;

        if (Suits(resource))
        {
            FloorRules.CheckCurves(check, resource, Curve, findings);
        }
        else
        {
            findings.Add(Bidder.Error(
                $"{resource.Name} is of the type {resource.Type}, not a controllable load.",
                resource.IsLoad ? "Leave it out: SCED does not dispatch this load." : "Send its curve as an energy offer instead.") with
            { Field = KeyColumn.Resource.Name, Value = resource.Name });
        }

        return findings;
    }
}
