using static Portal.Market.Rules.ParameterUnit;

namespace Portal.Market.DayAhead;

/// <summary>The services take turns down the AORDC, as today's 4.4.12(7)(b) has it.</summary>
internal static class AordcTurns
{
    private static readonly Parameter RegUpLeast =
        DemandCurves.Figure("reg-up-min-price", "Price down to which Reg-Up shares the AORDC, as adopted", 250, DollarsPerMw);

    private static readonly Parameter RrsLeast =
        DemandCurves.Figure("rrs-min-price", "Price down to which RRS shares the AORDC, as adopted", 100, DollarsPerMw);

    /// <summary>Each service's curve past its part of the contingency level.</summary>
    /// <param name="rest">What is left of each service's plan.</param>
    /// <param name="scale">The MW of one segment.</param>
    /// <param name="rules">The day's.</param>
    public static Dictionary<Service, List<Step>> Of(IReadOnlyDictionary<Service, decimal> rest, decimal scale, DayRules rules)
    {
        var free = Aordc.Segments(rules);
        int Count(Service service) => (int)Math.Min(Math.Ceiling(rest[service] / scale), free.Count);

        var regUp = Extract(free, Spaced(Count(Service.RegUp), free.Count(price => price >= rules[RegUpLeast])));
        var rrs = Extract(free, Spaced(Count(Service.Rrs), free.Count(price => price >= rules[RrsLeast])));
        var ecrs = Extract(free, Enumerable.Range(0, Count(Service.Ecrs)).Select(turn => 2 * turn));
        return new()
        {
            [Service.RegUp] = Inside(Laid(regUp, scale), rest[Service.RegUp], rules),
            [Service.Rrs] = Inside(Laid(rrs, scale), rest[Service.Rrs], rules),
            [Service.Ecrs] = Inside(Laid(ecrs, scale), rest[Service.Ecrs], rules),
            [Service.NonSpin] =
                [.. Inside(Laid(free, scale), rest[Service.NonSpin], rules), .. Beyond(Laid(free, scale), rest[Service.NonSpin], rules)],
        };
    }

    /// <summary>Evenly spaced places, from the first to the last.</summary>
    private static IEnumerable<int> Spaced(int count, int places) =>
        Enumerable.Range(0, places > 0 ? count : 0).Select(turn => (int)Math.Round((decimal)turn * (places - 1) / Math.Max(count - 1, 1)));

    private static List<decimal> Extract(List<decimal> free, IEnumerable<int> places)
    {
        var chosen = places.ToHashSet();
        var isTaken = free.Index().ToLookup(segment => chosen.Contains(segment.Index), segment => segment.Item);
        free.Clear();
        free.AddRange(isTaken[false]);
        return [.. isTaken[true]];
    }

    private static IEnumerable<Segment> Laid(List<decimal> prices, decimal scale) => prices.Select((price, index) =>
        new Segment(Math.Round(index * scale, 1), Math.Round((index + 1) * scale, 1), Math.Round(price, 2)));

    /// <summary>The part in the plan, which is never under the floor (4.4.12(9)), even where the AORDC has run out.</summary>
    private static List<Step> Inside(IEnumerable<Segment> segments, decimal mw, DayRules rules)
    {
        var floor = rules[DemandCurves.Floor];
        var above = DemandSteps.Joined(segments.Where(each => each.Price > floor).Select(each => each.Within(0, mw)), rules);
        return [.. above, new Step(mw - above.Sum(step => step.Mw), floor)];
    }

    private static List<Step> Beyond(IEnumerable<Segment> segments, decimal mw, DayRules rules) =>
        DemandSteps.Joined(segments.Select(each => each.Within(mw, decimal.MaxValue)), rules);

    private readonly record struct Segment(decimal FromMw, decimal ToMw, decimal Price)
    {
        public Step Within(decimal low, decimal high) => new(Math.Clamp(ToMw, low, high) - Math.Clamp(FromMw, low, high), Price);
    }
}
