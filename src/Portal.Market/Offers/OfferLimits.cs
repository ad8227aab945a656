using static Portal.Market.Rules.ParameterUnit;

namespace Portal.Market.Offers;

/// <summary>The portal's own bounds, far beyond any real offer, so that one QSE's typo cannot spoil the market's totals.</summary>
internal static class OfferLimits
{
    public static readonly Parameter LargestPrice = Ours(
        "offer.largest-price", "How far from $0 a bid or a minimum-energy offer may be priced", 10_000, DollarsPerMwh);

    public static readonly Parameter LargestStartup = Ours("offer.largest-startup", "Highest startup offer, whatever the costs", 10_000_000, Dollars);

    public static readonly Parameter MostHours = Ours(
        "bid.most-hours", "Most hours of one kind of DAM bid or virtual offer, for a QSE and day", 50_000, Count);

    private static readonly Rule Size = new("offer.largest-mw", Rule.PortalsOwn, "No point or block of a bid or offer is beyond 20,000 MW.");

    private static readonly Rule Money = new(
        "offer.largest-amount", Rule.PortalsOwn, "Where the Protocols set no limit, a price is within $10,000 of zero and a start at most $10 million.");

    private static readonly Rule Number = new(
        "bid.most-hours", Rule.PortalsOwn, "A QSE has at most 50,000 hours of each kind of DAM bid or virtual offer for a day.");

    public static void CheckMw(HourRow row, Column column, DayRules rules, List<Finding> findings) =>
        Check(Size, row, column, LargestQuantity.LargestMw, rules, findings);

    public static void CheckAmount(HourRow row, Column column, Parameter largest, DayRules rules, List<Finding> findings) =>
        Check(Money, row, column, largest, rules, findings);

    /// <summary>Rejects the items that would take their QSE past its limit, in the order sent. One that adds no hour always passes.</summary>
    public static IEnumerable<Arrival> Counted(IEnumerable<Arrival> arrivals, MarketState market)
    {
        var totals = new Dictionary<(Product, OperatingDay, QseCode), int>();
        foreach (var arrival in arrivals)
        {
            var (id, added) = (arrival.Sent.Id, arrival.Proposed.Rows.Count - arrival.Standing.Rows.Count);
            if (added <= 0 || arrival.IsRejected || id.Product is not (EnergyBid or EnergyOnlyOffer or AsOnlyOffer or PtpBid))
            {
                yield return arrival;
                continue;
            }

            var (shelf, most) = ((id.Product, id.Day, id.Qse), market.Rulebook.For(id.Day)[MostHours]);
            var held = totals.TryGetValue(shelf, out var known) ? known : market.Book.CountHours(id.Product, id.Day, id.Qse);
            var fits = held + added <= most;
            totals[shelf] = fits ? held + added : held;
            yield return fits ? arrival : arrival with { Findings = [.. arrival.Findings, TooMany(id, most)] };
        }
    }

    private static Finding TooMany(ItemId id, decimal most) => Number.Error(
        $"With this, {id.Qse} would have more than {Say.Number(most)} hours of this kind of bid or offer for {id.Day}.",
        "Cancel or combine others first, or ask market staff to raise the limit.") with
    { Limit = Say.Plain(most) };

    private static void Check(Rule rule, HourRow row, Column column, Parameter largest, DayRules rules, List<Finding> findings)
    {
        if (row.Number(column) is not { } value || Math.Abs(value) <= rules[largest])
            return;

        var limit = Math.Sign(value) * rules[largest];
        findings.Add(rule.Error(
            $"{largest.Format(value)} is beyond the {largest.Format(limit)} that this market takes.",
            $"Check the number and its unit, and give {largest.Format(limit)} or {(value < 0 ? "more" : "less")}.").At(row, column, limit));
    }

    private static Parameter Ours(string id, string title, decimal value, ParameterUnit unit) =>
        new(id, title, value, unit, Rule.PortalsOwn) { Provenance = Provenance.OurChoice };
}
