using Portal.Application.Demo.Model;

namespace Portal.Application.Demo.Scenes;

/// <summary>Energy-only offers, AS-only offers and PTP Obligation bids.</summary>
[UseCase]
internal sealed class VirtualsScene(DemoDesk desk) : DemoScene
{
    public override IEnumerable<Cue> Cues() =>
        from day in Days(FirstDay, LastDay)
        from items in DemoVirtuals.All(day).GroupBy(item => item.Id.Qse)
        select new Cue(DayAhead(day, 7, 45), () => desk.Accept(DemoCast.Submitter(items.Key), items));
}
