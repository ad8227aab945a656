using Portal.Application.Demo.Model;
using Portal.Application.FirmFuel.Season;
using Portal.Market.FirmFuel;
using Portal.Market.FirmFuel.Season;
using Portal.Market.Plans;

namespace Portal.Application.Demo.Scenes;

/// <summary>
/// This winter's awards are tested and planned. QPECAN's first is deployed and falls short, which staff record a week later;
/// the last award of all tests low, and loses two days to a Forced Outage.
/// </summary>
[UseCase]
internal sealed class FirmFuelSeasonScene(DemoDesk desk, Seasons seasons, SeasonDesk qses, SeasonReview review) : DemoScene
{
    private static readonly Winter Winter = Winter.From(Today);
    private static readonly OperatingDay TestDay = new(Winter.Year, 10, 20);
    private static readonly OperatingDay OutageDay = Winter.FirstDay.Plus(9);
    private static readonly Hour TestHour = new(15);

    public static OperatingDay DeploymentDay => Today.Plus(-12);

    private static Instant From => At(DeploymentDay, 6);

    private static Instant To => At(DeploymentDay, 10);

    public override IEnumerable<Cue> Cues() =>
    [
        Each(At(TestDay, 11), award => Send(award, [Cops(award, TestDay, "ONTEST", hour => hour == TestHour)])),
        new(At(TestDay, 16), Test),
        Each(At(Winter.FirstDay.Plus(-14), 9), award => Send(award, Plans(award, Winter.FirstDay, Today.Plus(14)))),
        Each(At(Winter.FirstDay.Previous, 9), award => Send(award, Cops(award, Winter.FirstDay, OutageDay.Previous))),
        new(At(OutageDay.Previous, 9), PlanOutage),
        Deployed(At(DeploymentDay.Previous, 19), Deploy),
        Deployed(At(DeploymentDay, 11), StartRestocking),
        Deployed(At(DeploymentDay.Next, 0), award => qses.ReportRestocked(DemoCast.Submitter(award.Qse), award, 1)),
        Deployed(At(DeploymentDay.Plus(7), 10), award =>
            review.RecordOutcome(DemoCast.Staff, award, 1, new DeploymentOutcome(DeploymentResult.Part, award.Mw, (award.Mw * 0.75m).Tenths(), IsFuelRelated: true))),
        Each(At(Today, 16), award => Send(award, Plans(award, Today.Plus(15), LastDay.Plus(14)))),
    ];

    private static Instant At(OperatingDay day, int hour) => day.At(new LocalTime(hour, 0));

    /// <summary>The Resource, or the configuration that its train runs in.</summary>
    private static Resource Unit(FfssAward award) => DemoFleet.Of(award.Qse).Where(unit => (unit.Train ?? unit.Name) == award.Resource).OrderBy(unit => unit.MaxMw).Last();

    private static IEnumerable<SentItem> Cops(FfssAward award, OperatingDay first, OperatingDay last) => Days(first, last).Select(day => DemoPlans.Plan(Unit(award), day));

    private static SentItem Cops(FfssAward award, OperatingDay day, string status, Func<Hour, bool> when) => DemoItem.Of(Cop.Product, award.Qse, Unit(award).Name, day, hour =>
    {
        var (lsl, hsl) = DemoPlans.Limits(Unit(award), day, hour);
        return when(hour) ? Cop.Product.Row(hour, (Cop.Status, status), (Cop.Hsl, hsl), (Cop.Lsl, lsl)) : null;
    });

    private static IEnumerable<SentItem> Plans(FfssAward award, OperatingDay first, OperatingDay last) => Days(first, last).Select(day =>
        DemoItem.Of(AvailabilityPlan.Product, award.Qse, Unit(award).Name, day, hour => AvailabilityPlan.Product.Row(hour, (AvailabilityPlan.Status, AvailabilityPlan.Available))));

    private static SentItem Unavailable(FfssAward award, OperatingDay day, string reason, Func<Hour, bool> when) => DemoItem.Of(AvailabilityPlan.Product, award.Qse, Unit(award).Name, day, hour =>
        when(hour) ? AvailabilityPlan.Product.Row(hour, (AvailabilityPlan.Status, AvailabilityPlan.Unavailable), (AvailabilityPlan.Reason, reason)) : null);

    private async Task<List<FfssAward>> Awards() => [.. (await seasons.List(DemoCast.Staff, QseCode.None)).Select(season => season.Award).Where(award => award.Covers(Winter.FirstDay))];

    private Cue Each(Instant at, Func<FfssAward, Task> play) => new(at, async () =>
    {
        foreach (var award in await Awards())
            await play(award);
    });

    private Cue Deployed(Instant at, Func<FfssAward, Task> play) => new(at, async () => await play((await Awards()).First(award => award.Qse == DemoCast.Pecan)));

    private Task Send(FfssAward award, IEnumerable<SentItem> items) => desk.Accept(DemoCast.Submitter(award.Qse), items);

    private async Task Test()
    {
        var awards = await Awards();
        foreach (var award in awards)
        {
            await qses.ReportTest(DemoCast.Submitter(award.Qse), award, TestDay, TestHour, award == awards[^1] ? (award.Mw * 0.94m).Tenths() : award.Mw);
            await review.AcceptTest(DemoCast.Staff, award, 1);
        }
    }

    private async Task PlanOutage()
    {
        var awards = await Awards();
        foreach (var award in awards)
        {
            var isWorst = award == awards[^1];
            await Send(award, Cops(award, OutageDay, FirstDay.Previous));
            await Send(award, Days(OutageDay, isWorst ? OutageDay.Next : OutageDay).SelectMany(day => new[]
            {
                Unavailable(award, day, AvailabilityPlan.ForcedOutage, hour => isWorst || hour.Ending <= 6),
                Cops(award, day, "OUT", hour => isWorst || hour.Ending <= 6),
            }));
        }
    }

    private async Task Deploy(FfssAward award)
    {
        await qses.RequestDeployment(DemoCast.Submitter(award.Qse), award, From, To, "The pipeline has called a curtailment over the morning peak.");
        await review.Approve(DemoCast.Staff, award, 1);
        await Send(award, [Cops(award, DeploymentDay, "ONEMR", hour => DeploymentDay.StartOf(hour) >= From && DeploymentDay.StartOf(hour) < To)]);
    }

    private async Task StartRestocking(FfssAward award)
    {
        await qses.ReportPerformed(DemoCast.Submitter(award.Qse), award, 1, To);
        await review.OrderRestocking(DemoCast.Staff, award, 1);
        await Send(award, [Unavailable(award, DeploymentDay, AvailabilityPlan.Restocking, hour => hour.Ending >= 14)]);
    }
}
