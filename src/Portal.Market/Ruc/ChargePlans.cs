using Portal.Market.DayAhead;
using Portal.Market.Plans;
using static Portal.Market.Rules.ParameterUnit;

namespace Portal.Market.Ruc;

/// <summary>An ESR's planned state of charge as RUC uses it (NPRR1282).</summary>
internal static class ChargePlans
{
    private static readonly Parameter Usual = new("ruc.duration", "RUC duration of energy and Ancillary Services", 60, Minutes, "5.5.2(8)") { Revision = Revision.Nprr1282 };
    private static readonly Parameter Ffr = new("ruc.ffr-duration", "RUC duration of Fast Frequency Response", 15, Minutes, "5.5.2(8)") { Revision = Revision.Nprr1282 };
    private static readonly Parameter RegUp = Factor(Service.RegUp, 25);
    private static readonly Parameter RegDown = Factor(Service.RegDown, 25);
    private static readonly Parameter Rrs = Factor(Service.Rrs, 0);
    private static readonly Parameter Ecrs = Factor(Service.Ecrs, 5);
    private static readonly Parameter NonSpin = Factor(Service.NonSpin, 5);

    public static StorageTerms Terms(DayRules rules) => new(
        rules[Usual] / 60,
        Enum.GetValues<Reserve>().ToDictionary(reserve => reserve, reserve => rules[reserve == Reserve.RrsFfr ? Ffr : Usual] / 60),
        new Dictionary<Service, decimal>
        {
            [Service.RegUp] = rules[RegUp],
            [Service.RegDown] = rules[RegDown],
            [Service.Rrs] = rules[Rrs],
            [Service.Ecrs] = rules[Ecrs],
            [Service.NonSpin] = rules[NonSpin],
        });

    /// <summary>The feasibility check of 5.5.2(20)(d): hour by hour, a state that cannot be reached from the one before moves to the nearest that can.</summary>
    public static List<ChargePlan> Of(Resource esr, StudyPeriod period)
    {
        var (today, next) = (period.ItemOf(Cop.Product, esr), period.Day.Next);
        var tomorrow = period.Market.Book[today.Id with { Day = next }];
        CopHour? Rated(Item plan, Hour hour) => CopHour.Of(plan, hour)?.WithinRating(esr);
        List<CopHour?> cops = [.. period.Hours.Select(hour => Rated(today, hour)), Rated(tomorrow, next.Hours[0])];
        var plans = new List<ChargePlan>();
        for (var hour = 0; hour < period.Hours.Count; hour++)
        {
            if (cops[hour] is not { } cop || cop.Row.Number(Cop.PlannedSoc) is not { } planned)
                continue;
            var start = plans is [.., var before] && before.Hour == hour - 1 ? before.End : planned;
            var least = Math.Min(cop.Row.Number(Cop.MinSoc) ?? 0, start);
            var most = Math.Max(cop.Row.Number(Cop.MaxSoc) ?? esr.MaxMwh ?? Cell.Largest, start);
            var hours = cop.Status?.Availability == Availability.OnLine ? period.Rules[Usual] / 60 : 0;
            var lowest = Math.Max(start - (Math.Max(cop.Hsl ?? 0, 0) * hours), least);
            var highest = Math.Min(start - (Math.Min(cop.Lsl ?? 0, 0) * hours), most);

            // With no plan for the next hour, it keeps what it has.
            var end = Math.Clamp(cops[hour + 1]?.Row.Number(Cop.PlannedSoc) ?? start, lowest, highest);
            plans.Add(new ChargePlan(hour, planned, start, end, least, most));
        }

        return plans;
    }

    private static Parameter Factor(Service service, decimal percent) =>
        new($"ruc.deployment-factor.{service.Code().ToLowerInvariant()}", $"{service.Title()} deployment factor in RUC", percent, Percent, "5.5.2(3)")
        {
            Revision = Revision.Nprr1282,
            Provenance = Provenance.OurChoice,
        };
}
