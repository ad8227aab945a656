using Portal.Market.DayAhead;
using Portal.Market.Postings;

namespace Portal.Market.Ruc;

/// <summary>The transmission limits, with the system's load spread over the points where it was last metered (5.5.2(19)(a)).</summary>
internal static class RucNetwork
{
    private static readonly Parameter LookBack = new(
        "ruc.load-look-back", "How far back RUC looks for metered load to place the forecast", 14, ParameterUnit.Days,
        new Citation("5.5.2(19)(a)") { BeforeRtcB = "5.5.2(11)(a)" })
    { Provenance = Provenance.OurChoice };

    public static IEnumerable<FlowLimit> Limits(StudyPeriod period)
    {
        List<FlowLimit> limits =
        [
            .. DamCases.FlowLimits(period.Day, period.Market.Book)
                .Select(limit => limit with { Hour = period.IndexOf(period.Day.Hours[limit.Hour]) })
                .Where(limit => limit.Hour >= 0),
        ];
        var shares = limits.Count > 0 ? LoadShares(period) : [];
        return limits.Select(limit => limit with
        {
            ShiftFactors = new Dictionary<string, decimal>(limit.ShiftFactors)
            {
                [RucCase.LoadPoint] = shares.Sum(point => point.Share * limit.ShiftFactors.GetValueOrDefault(point.Name)),
            },
        });
    }

    private static List<(string Name, decimal Share)> LoadShares(StudyPeriod period)
    {
        for (var back = 1; back <= period.Rules[LookBack]; back++)
        {
            var metered = period.Market.Book.All(MeteredLoad.Product, period.Day.Plus(-back)).InOrder()
                .AggregateBy(item => item.Id.Key[0], 0m, (mwh, item) => mwh + item.Rows.Sum(row => MeteredLoad.Product.Intervals.Sum(row.Number) ?? 0))
                .ToList();
            if (metered.Sum(point => point.Value) is > 0 and var total)
                return [.. metered.Select(point => (point.Key, point.Value / total))];
        }

        period.Note($"No load was metered in the {LookBack.Format(period.Rules[LookBack])} before, so the forecast was given a shift factor of 0 on every limit.");
        return [];
    }
}
