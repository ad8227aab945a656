using Portal.Application.Demo.Model;
using Portal.Market.Offers;
using Portal.Market.Plans;

namespace Portal.Application.Demo.Scenes;

/// <summary>QPECAN's morning is not finished, which leaves a visitor something to do before the DAM closes.</summary>
[UseCase]
internal sealed class LooseEndsScene(DemoDesk desk) : DemoScene
{
    public static readonly IReadOnlyList<ItemId> Unsent =
    [
        new(DrrsOffer.Product, DemoCast.Pecan, "PECAN_GT2", Tomorrow),
        new(Cop.Product, DemoCast.Pecan, "PECAN_GT2", Tomorrow.Plus(3)),
    ];

    private static readonly Actor Scheduler = DemoCast.Submitter(DemoCast.Pecan);

    public override IEnumerable<Cue> Cues()
    {
        var offer = DemoOffers.Drrs(DemoFleet.Named("PECAN_GT1"), Tomorrow);
        yield return new(DayAhead(Tomorrow, 7, 31), () => desk.Reject(Scheduler, OverEveningPeak(offer, DrrsOffer.OfferPrice, 145), "drrs.offer-floor"));
        yield return new(DayAhead(Tomorrow, 7, 34), () => desk.Accept(Scheduler, [OverEveningPeak(offer, DrrsOffer.OfferPrice, 150)]));

        // More DRRS in the plan reaches down into the part of the standing energy curve that is under the floor.
        var plan = DemoPlans.Plan(DemoFleet.Named("PECAN_ST1"), Tomorrow);
        yield return new(DayAhead(Tomorrow, 7, 52), () => desk.Accept(Scheduler, [OverEveningPeak(plan, Cop.Services[Qualification.Drrs], 45)]));
    }

    private static SentItem OverEveningPeak(SentItem item, Column column, decimal value) =>
        item with { Rows = [.. item.Rows.Where(row => row.Hour.Ending is >= 18 and <= 20).Select(row => row.With((column, value)))] };
}
