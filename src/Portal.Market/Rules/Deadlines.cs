using static Portal.Market.Rules.ParameterUnit;

namespace Portal.Market.Rules;

/// <summary>The moments of one Operating Day's timeline. Something received at a deadline is late.</summary>
public sealed class Deadlines
{
    private static readonly Parameter DaysAhead = new("time.days-ahead", "Submissions open", 14, Days, Rule.PortalsOwn)
    {
        Provenance = Provenance.OurChoice,
    };

    private static readonly Parameter ObligationsTime = new(
        "time.obligations", "AS Plan and obligations posted, Day-Ahead", 6 * 60, TimeOfDay, "4.2.1.1(1), 4.2.1.2(2)");

    private static readonly Parameter DamCloseTime = new(
        "time.dam-close", "DAM submissions close, Day-Ahead", 10 * 60, TimeOfDay, "4.4.7.1(2), 4.4.7.2(1), 4.4.9.6(1)");

    private static readonly Parameter ResultsTime = new(
        "time.dam-results", "DAM results, Day-Ahead", (13 * 60) + 30, TimeOfDay, new Citation("4.5.2(1)") { BeforeRtcB = "4.5.3(1)" });

    private static readonly Parameter DrucTime = new(
        "time.druc", "DRUC snapshot and offer cap change, Day-Ahead", (14 * 60) + 30, TimeOfDay, "5.3(1), (2)");

    private static readonly Parameter AdjustmentLead = new(
        "time.adjustment-period", "Adjustment Period ends, before the hour", 60, Minutes, "2.1");

    private static readonly Parameter EnergyTradeTime = new(
        "time.energy-trades", "Energy trades close, the day after", (14 * 60) + 30, TimeOfDay, "4.4.2(3)");

    private readonly OperatingDay day;
    private readonly Duration adjustmentLead;

    internal Deadlines(DayRules rules)
    {
        day = rules.Day;
        adjustmentLead = Duration.FromMinutes((long)rules[AdjustmentLead]);
        Opens = day.Plus(-(int)rules[DaysAhead]).Start;
        ObligationsPosted = On(day.Previous, ObligationsTime);
        DamCloses = On(day.Previous, DamCloseTime);
        DamResults = On(day.Previous, ResultsTime);
        DrucSnapshot = On(day.Previous, DrucTime);
        EnergyTradesClose = On(day.Next, EnergyTradeTime);

        Instant On(OperatingDay date, Parameter time) => date.At(LocalTime.FromMinutesSinceMidnight((int)rules[time]));
    }

    public Instant Opens { get; }

    public Instant ObligationsPosted { get; }

    public Instant DamCloses { get; }

    public Instant DamResults { get; }

    public Instant DrucSnapshot { get; }

    public Instant EnergyTradesClose { get; }

    public Instant AdjustmentEnds(Hour hour) => day.StartOf(hour) - adjustmentLead;

    /// <summary>The day's fixed moments in order, for a countdown or a timeline.</summary>
    public IReadOnlyList<Milestone> Milestones =>
    [
        new(day, "Obligations posted", ObligationsPosted),
        new(day, "DAM closes", DamCloses),
        new(day, "DAM results", DamResults),
        new(day, "DRUC snapshot", DrucSnapshot),
        new(day, "Hour 1 closes", AdjustmentEnds(day.Hours[0])),
        new(day, "Energy trades close", EnergyTradesClose),
    ];
}

public sealed record Milestone(OperatingDay Day, string Title, Instant At);
