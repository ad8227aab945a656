using Portal.Application.Demo.Model;

namespace Portal.Application.Demo.Scenes;

/// <summary>Each morning, with its obligations posted, QBAYOU self-arranges part of them.</summary>
[UseCase]
internal sealed class SelfArrangedScene(DemoDesk desk) : DemoScene
{
    public override IEnumerable<Cue> Cues() =>
        Days(FirstDay, LastDay).Select(day => new Cue(DayAhead(day, 6, 15), () => desk.Accept(DemoCast.Submitter(DemoCast.Bayou), [DemoSelfArranged.Item(day)])));
}
