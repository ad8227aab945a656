using Portal.Clearing.Ruc;
using Portal.Market.DayAhead;
using Portal.Market.Ruc;

namespace Portal.Tests.Ruc.Study;

/// <summary>Tiny cases against every schedule that the units' times allow, costed by hand.</summary>
public sealed class RandomStudyTests
{
    private const int Hours = 4;
    private const int Units = 3;

    private static readonly RucPenalties Penalties = new(Imbalance: 50_000, Overload: 10_000, Charge: 100_000, OnLineDrrs: 100);

    [Fact]
    public void The_study_costs_the_least_of_all_schedules_that_are_allowed() => Assert.All(Enumerable.Range(0, 80), seed =>
    {
        var ruc = Draw(new Random(seed));
        var study = RucClearing.Study(ruc);
        var chosen = Chosen(ruc, study);

        var penalties = study.OnLineDrrs.Sum(use => use.Penalty) + (study.Hours.Sum(hour => hour.EnergyShort) * Penalties.Imbalance);
        var least = Schedules(ruc).Min(schedule => Cost(ruc, schedule));

        Assert.All(chosen.Index(), on => Assert.True(IsAllowed(ruc.Units[on.Index + 1], on.Item)));
        Assert.Equal(least, Cost(ruc, chosen));
        Assert.Equal(least, study.Recommendations.Sum(each => each.Cost) + penalties);
    });

    [Fact]
    public void A_rounded_study_is_allowed_and_no_further_from_the_least_than_its_note_says() => Assert.All(Enumerable.Range(100, 40), seed =>
    {
        var ruc = Draw(new Random(seed));
        var study = RucClearing.Study(ruc, mostProven: 0);
        var chosen = Chosen(ruc, study);
        var doubt = study.Notes.Sum(note => decimal.Parse(note.Split('$')[1].Split(", ")[0]));

        Assert.All(chosen.Index(), on => Assert.True(IsAllowed(ruc.Units[on.Index + 1], on.Item)));
        Assert.InRange(Cost(ruc, chosen) - Schedules(ruc).Min(schedule => Cost(ruc, schedule)), 0, doubt + 0.2m);
    });

    private static bool[][] Chosen(RucCase ruc, RucStudy study) =>
        [.. ruc.Units.Skip(1).Select(unit => ruc.Hours.Select(hour => IsTold(study, unit, hour.Hour)).ToArray())];

    /// <summary>The first unit is on-line with some DRRS. The load is always above all the LSLs, and sometimes above all the HSLs.</summary>
    private static RucCase Draw(Random random)
    {
        RucUnit Unit(string name, Func<int, RucUnitHour> hour) => new(new QseCode("Q"), name, ResourceKind.Generation, name, [.. Enumerable.Range(0, Hours).Select(hour)]);

        RucUnit Candidate(int number)
        {
            var (hsl, ready, startsOn) = (random.Next(30, 90), random.Next(3), random.Next(4) == 0);
            var unit = Unit($"U{number}", hour => random.Next(10) == 0 ? null : new RucUnitHour(Commitment.Offered, 10, hsl)
            {
                StartupCost = random.Next(3000),
                MinEnergyCost = random.Next(1500),
                CanStart = hour >= ready,
            });
            return unit with { MinUpHours = random.Next(1, 4), MinDownHours = random.Next(1, 4), StartsOn = startsOn, HoursOff = startsOn ? null : random.Next(1, 5) };
        }

        return new RucCase([.. Enumerable.Range(1, Hours).Select(hour => new RucHour(new Hour(hour), random.Next(120, 360)))], Penalties)
        {
            Units = [Unit("BASE", _ => new RucUnitHour(Commitment.Self, 50, 200) { Drrs = random.Next(40) }), .. Enumerable.Range(1, Units).Select(Candidate)],
        };
    }

    private static bool IsTold(RucStudy study, RucUnit unit, Hour hour) =>
        study.Recommendations.Any(each => each.Resource == unit.Name && each.FirstHour <= hour && hour <= each.LastHour);

    private static IEnumerable<bool[][]> Schedules(RucCase ruc) => ruc.Units.Skip(1).Aggregate(
        (IEnumerable<bool[][]>)[[]],
        (schedules, unit) =>
            from bits in Enumerable.Range(0, 1 << Hours)
            let hours = Enumerable.Range(0, Hours).Select(hour => ((bits >> hour) & 1) == 1).ToArray()
            where IsAllowed(unit, hours)
            from schedule in schedules
            select schedule.Append(hours).ToArray());

    private static bool IsAllowed(RucUnit unit, bool[] on)
    {
        var (was, since) = (unit.StartsOn, unit.HoursOff ?? 99);
        for (var hour = 0; hour < Hours; hour++)
        {
            if (on[hour] && (unit.Hours[hour] is null || (!was && !unit.Hours[hour].CanStart)))
                return false;
            if (on[hour] != was && since < (was ? unit.MinUpHours : unit.MinDownHours))
                return false;
            (was, since) = (on[hour], on[hour] == was ? since + 1 : 1);
        }

        return true;
    }

    private static decimal Cost(RucCase ruc, bool[][] on) => Enumerable.Range(0, Hours).Sum(hour =>
    {
        var running = ruc.Units.Skip(1).Zip(on).Where(unit => unit.Second[hour])
            .Select(unit => (Terms: unit.First.Hours[hour], Starts: !(hour == 0 ? unit.First.StartsOn : unit.Second[hour - 1]))).ToList();
        var drrs = ruc.Units[0].Hours[hour].Drrs;
        var lacking = Math.Max(ruc.Hours[hour].Load.Value - (200 - drrs) - running.Sum(unit => unit.Terms.Hsl), 0);
        return running.Sum(unit => unit.Terms.MinEnergyCost + (unit.Starts ? unit.Terms.StartupCost : 0))
            + (Math.Min(lacking, drrs) * Penalties.OnLineDrrs) + (Math.Max(lacking - drrs, 0) * Penalties.Imbalance);
    });
}
