namespace Portal.Market.Offers;

/// <summary>What one product asks of its curves.</summary>
/// <param name="IsBid">A bid's price never rises with MW; an offer's never falls.</param>
/// <param name="Prices">Its floor and cap.</param>
/// <param name="MayCharge">Whether MW may be negative, as an ESR's are.</param>
internal readonly record struct CurveTerms(bool IsBid, PriceRange Prices, bool MayCharge = false);

/// <summary>The shape of any offer or bid curve.</summary>
internal static class CurveRules
{
    private const string Sections = "4.4.9.3.1, 4.4.9.6.1";

    private static readonly Rule Paired = new("curve.point", Sections, "Each point has both a MW and a price.");
    private static readonly Rule MwOrder = new("curve.mw-order", Sections, "MW never fall from one point to the next.");

    private static readonly Rule PriceOrder = new(
        "curve.price-order", Sections, "An offer's price never falls from one point to the next, and a bid's never rises.");

    private static readonly Rule Sign = new("curve.negative-mw", "4.4.9.7.1", "Only an ESR's curve has negative MW.");
    private static readonly Rule Size = new("curve.minimum-mw", Sections, "A curve reaches at least 1 MW, unless it is an ESR's.");

    private static readonly Parameter MinimumMw = new("curve.minimum-mw", "Least that an energy curve reaches", 1, ParameterUnit.Mw, Sections);

    /// <returns>How many points were begun.</returns>
    public static int Check(HourRow row, CurveColumns curve, CurveTerms terms, DayRules rules, List<Finding> findings)
    {
        var count = 0;
        (decimal? Mw, decimal? Price) previous = default;
        (Column Column, decimal Mw)? farthest = null;
        for (var index = 0; index < curve.Points.Count; index++)
        {
            var point = curve.Points[index];
            if (row[point.Mw].IsEmpty && row[point.Price].IsEmpty)
                continue;

            count++;
            CheckPoint(row, point, previous, terms, findings);
            OfferCaps.Check(row, point.Price, terms.Prices, rules, findings);
            previous = (row.Number(point.Mw) ?? previous.Mw, row.Number(point.Price) ?? previous.Price);
            if (row.Number(point.Mw) is { } mw && (farthest is null || Math.Abs(mw) >= farthest.Value.Mw))
                farthest = (point.Mw, Math.Abs(mw));
        }

        // An ESR's curve has its own section, and ERCOT accepts one that stays at 0 MW: it says neither charge nor discharge.
        if (!terms.MayCharge && farthest is { } end && end.Mw < rules[MinimumMw])
        {
            findings.Add(Size.Error(
                $"The curve reaches only {Say.Mw(end.Mw)}.",
                $"Extend it to {Say.Mw(rules[MinimumMw])} or more, or leave the hour out.").At(row, end.Column, rules[MinimumMw]));
        }

        return count;
    }

    private static void CheckPoint(HourRow row, (Column Mw, Column Price) point, (decimal? Mw, decimal? Price) previous, CurveTerms terms, List<Finding> findings)
    {
        var (mw, price) = (row.Number(point.Mw), row.Number(point.Price));
        if ((row[point.Mw].IsEmpty ? point.Mw : row[point.Price].IsEmpty ? point.Price : null) is { } blank)
        {
            findings.Add(Paired.Error(
                $"Point {blank.Group} has no {(blank == point.Mw ? "MW" : "price")}.",
                $"Give {blank.Name}, or clear the point.").At(row, blank));
        }

        if (mw < 0 && !terms.MayCharge)
        {
            findings.Add(Sign.Error($"{Say.Mw(mw)} is negative, which only an ESR's curve may be.", "Give 0 MW or more.").At(row, point.Mw, 0));
        }
        else if (mw < previous.Mw)
        {
            findings.Add(MwOrder.Error(
                $"{Say.Mw(mw)} is less than the {Say.Mw(previous.Mw)} of the point before.",
                $"Give {Say.Mw(previous.Mw)} or more: each MW is a total, not a step.").At(row, point.Mw, previous.Mw));
        }

        if (terms.IsBid ? price > previous.Price : price < previous.Price)
        {
            var (side, mend) = terms.IsBid ? ("above", "less") : ("below", "more");
            findings.Add(PriceOrder.Error(
                $"{Say.Dollars(price)} is {side} the {Say.Dollars(previous.Price)} of the point before.",
                $"Give {Say.Dollars(previous.Price)} or {mend}, or reorder the points.").At(row, point.Price, previous.Price));
        }
    }
}
