using Portal.Application.Demo.Model;

namespace Portal.Application.Demo.Scenes;

/// <summary>Each morning every QSE extends its COPs to a week, then sends tomorrow's offers and bids.</summary>
[UseCase]
internal sealed class SubmissionsScene(DemoDesk desk) : DemoScene
{
    public override IEnumerable<Cue> Cues()
    {
        foreach (var day in Days(FirstDay, LastDay))
        {
            foreach (var (turn, qse) in DemoCast.Qses.Select(qse => qse.Code).Index())
            {
                var fleet = DemoFleet.Of(qse).ToList();
                yield return Send(DayAhead(day, 6, 20 + (turn * 6)), qse, NewInWeekFrom(day).SelectMany(planned => fleet.Select(resource => DemoPlans.Plan(resource, planned))));
                yield return Send(DayAhead(day, 7, 5 + (turn * 7)), qse, fleet.SelectMany(resource => DemoOffers.All(resource, day)).Concat(DemoLoad.Bids(qse, day)));
            }
        }
    }

    private Cue Send(Instant at, QseCode qse, IEnumerable<SentItem> items) =>
        new(at, () => desk.Accept(DemoCast.Submitter(qse), items.Where(item => !LooseEndsScene.Unsent.Contains(item.Id))));
}
