using Portal.Application.Demo.Model;
using Portal.Application.Items;
using Portal.Market.Postings;

namespace Portal.Application.Demo.Scenes;

/// <summary>Early each morning staff load the day before. On one evening QPECAN's DRRS is missing from its telemetry.</summary>
[UseCase]
internal sealed class RealTimeScene(DemoDesk desk, MarketReader markets) : DemoScene
{
    public static readonly IReadOnlyList<Hour> FailureHours = [new(18), new(19), new(20)];

    public static OperatingDay FailureDay => Today.Plus(-Math.Min(7, PastDays));

    // A start on the first day is judged by the telemetry of the hours before it, when nothing ran.
    public override IEnumerable<Cue> Cues() => Days(FirstDay, LastDay).Select(Load)
        .Append(new Cue(FirstDay.At(new LocalTime(5, 30)), () => desk.Accept(DemoCast.Staff, [RealTimeCompleteness.WholeDay(FirstDay.Previous)])));

    private Cue Load(OperatingDay day) => new(day.Next.At(new LocalTime(5, 30)), async () =>
    {
        var postings = await markets.Read(market => new DemoRealTime(market.Book, day)
            .Postings((resource, hour) => day == FailureDay && resource.Qse == DemoCast.Pecan && FailureHours.Contains(hour)));
        await desk.Accept(DemoCast.Staff, postings);
    });
}
