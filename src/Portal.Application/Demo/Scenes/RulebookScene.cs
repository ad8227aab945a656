using Portal.Application.Rules;
using Portal.Market.Offers;

namespace Portal.Application.Demo.Scenes;

/// <summary>Staff have announced one change, far enough ahead that the demo's own days follow the Protocols as written.</summary>
[UseCase]
internal sealed class RulebookScene(RulebookKeeper keeper) : DemoScene
{
    public override IEnumerable<Cue> Cues() =>
    [
        new(FirstDay.Plus(-4).At(new LocalTime(11, 0)), () => keeper.Change(
            DemoCast.Staff, new ParameterChange(OfferCaps.RealTime, new OperatingDay(2027, 6, 1), 2_500), "A fictional change for the summer, to show how one is announced.")),
    ];
}
