using Portal.Market.Postings;

namespace Portal.Market.DayAhead.Publishing;

public static class PriceFinality
{
    private static readonly Parameter Time = new(
        "dam.prices-final", "DAM prices are final, on their Business Day", 10 * 60, ParameterUnit.TimeOfDay,
        DamResultSections.FinalPrices);

    private static readonly Parameter Days = new(
        "dam.prices-final-days", "DAM prices are final, after the day", 1, ParameterUnit.BusinessDays, DamResultSections.FinalPrices)
    { Adopted = 2 };

    /// <summary>From this moment the day's prices change only on a finding of the Board.</summary>
    public static Instant Of(DayRules rules) =>
        new OperatingDay(rules.Rulebook.BusinessDays.Plus(rules.Day.Date, (int)rules[Days]))
            .At(LocalTime.FromMinutesSinceMidnight((int)rules[Time]));
}
