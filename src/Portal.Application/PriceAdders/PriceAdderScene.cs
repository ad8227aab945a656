using Portal.Application.Demo;
using Portal.Application.Demo.Scenes;
using Portal.Market.PriceAdders;

namespace Portal.Application.PriceAdders;

/// <summary>Staff price one interval of the evening for which RUC committed a peaker.</summary>
[UseCase]
internal sealed class PriceAdderScene(AdderDesk desk) : DemoScene
{
    private static readonly RealTimeInterval Interval = new(RucScene.Day, new Hour(19), 1);

    public override IEnumerable<Cue> Cues() => [new(Interval.Start + Duration.FromMinutes(5), Price)];

    private async Task Price()
    {
        var outcome = await desk.RunPlanned(DemoCast.Staff, Interval);
        await desk.Publish(DemoCast.Staff, outcome.Number ?? throw new InvalidOperationException($"The demo's interval was not priced: {outcome.Findings[0].Message}"));
    }
}
