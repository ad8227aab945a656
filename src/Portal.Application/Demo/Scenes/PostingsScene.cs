using Portal.Application.Demo.Model;

namespace Portal.Application.Demo.Scenes;

/// <summary>Each morning staff post the week's forecasts and fuel prices, and tomorrow's AS Plan, shares and transmission limits.</summary>
[UseCase]
internal sealed class PostingsScene(DemoDesk desk) : DemoScene
{
    public override IEnumerable<Cue> Cues() => Days(FirstDay, LastDay).Select(day => new Cue(DayAhead(day, 5, 55), () => desk.Accept(
        DemoCast.Staff,
        [
            .. NewInWeekFrom(day).SelectMany(DemoPostings.Forecasts),
            .. NewInWeekFrom(day).Select(DemoPostings.SystemLoad),
            .. NewInWeekFrom(day).Select(DemoPostings.Fuel),
            DemoPostings.Plan(day),
            .. DemoPostings.Shares(day),
            .. DemoNetwork.All(day),
        ])));
}
