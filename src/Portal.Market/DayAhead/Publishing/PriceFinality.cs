using Portal.Market.Postings;

namespace Portal.Market.DayAhead.Publishing;

public static class PriceFinality
{
    private static readonly Parameter Time = new(
        "dam.prices-final", "DAM prices are final, on the next Business Day", 10 * 60, ParameterUnit.TimeOfDay,
        DamResultSections.FinalPrices);

    /// <summary>From this moment the day's prices change only on a finding of the Board.</summary>
    public static Instant Of(DayRules rules) =>
        new OperatingDay(rules.Rulebook.BusinessDays.Plus(rules.Day.Date, 1)).At(LocalTime.FromMinutesSinceMidnight((int)rules[Time]));
}
