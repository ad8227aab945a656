using Portal.Market.DayAhead;

namespace Portal.Market.Offers;

/// <summary>An RTM Energy Bid: the prices up to which a Controllable Load Resource goes on consuming.</summary>
public sealed class RealTimeEnergyBid : Product
{
    private static readonly ColumnSet Set = new();

    private static readonly Rule Bidder = new("rt-bid.resource-kind", "6.4.3.1(1)", "A Real-Time energy bid is for a Controllable Load Resource.");

    private static readonly Rule AboveOfferCap = new(
        "rt-bid.above-offer-cap", Citation.SecondHand("6.4.3.1(1)"),
        "A bid may be priced up to VOLL, but ERCOT's systems are reported to refuse one above the Real-Time offer cap.")
    { Since = Revision.RtcB };

    private static readonly Parameter MinimumMw = new(
        "rt-bid.minimum-mw", "Least that a Real-Time energy bid reaches", 0.1m, ParameterUnit.Mw, "6.4.3.1.1(3)");

    // The price is held to VOLL apart, in words of its own.
    private static readonly CurveTerms Terms = new(IsBid: true, new PriceRange(null, Cell.Largest))
    {
        Section = "6.4.3.1.1(1)(c)",
        Least = MinimumMw,
        LeastSection = MinimumMw.Citation.Section,
        MayRepeat = true,
    };

    // Its own headers, or a file of these bids could not be told from one of energy offers.
    public static readonly CurveColumns Curve = new("Bid ", Set, 10, Measure.EnergyPrice, "SCED Bid to Buy Curve-");
    public static readonly Column Expires = Expiration.Declare(Set);

    public static readonly RealTimeEnergyBid Product = new();

    private RealTimeEnergyBid()
        : base("rt-energy-bid", "Real-Time energy bid", Audience.SubmittedByQse, Set, KeyColumn.Resource)
    {
    }

    public override string Purpose => "The prices up to which a controllable load goes on consuming in Real-Time. It does not enter the DAM.";

    public override string Section => "6.4.3.1";

    internal override Citation DeadlineCitation => "6.4.3.1(3)";

    public override ProductFamily Family => ProductFamily.Bids;

    public override int Rank => 3;

    public override bool EntersDam => false;

    public override Instant? Closes(DayRules rules, Hour hour) => rules.Deadlines.AdjustmentEnds(hour);

    public override bool Suits(Resource resource) => resource.Kind == ResourceKind.ControllableLoad;

    internal override IEnumerable<Finding> Check(ItemCheck check)
    {
        var findings = new List<Finding>();
        foreach (var row in check.Hours)
        {
            CurveRules.CheckOffered(check, row, Curve, Terms, findings);
            CheckPrices(check, row, findings);
        }

        Expiration.Check(check, findings);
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

    private static void CheckPrices(ItemCheck check, HourRow row, List<Finding> findings)
    {
        var (voll, cap) = (check.Rules[DemandCurves.Voll], check.Rules[OfferCaps.RealTime]);
        foreach (var (_, column) in Curve.Points)
        {
            var price = row.Number(column);
            if (price > voll)
            {
                findings.Add(OfferCaps.AboveVoll(price, voll).At(row, column, voll).Citing("6.4.3.1(1)"));
            }
            else if (price > cap && !check.IsReview)
            {
                findings.Add(AboveOfferCap.Warning(
                    $"The Protocols allow {Say.Dollars(price)}, but ERCOT's systems are reported to refuse a bid above {Say.Dollars(cap)}.",
                    $"If it goes to ERCOT too, bid {Say.Dollars(cap)} or less.").At(row, column, cap));
            }
        }
    }
}
