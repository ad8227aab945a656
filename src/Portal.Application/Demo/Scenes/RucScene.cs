using Portal.Application.Demo.Model;
using Portal.Application.Ruc;
using Portal.Market.Postings;
using Portal.Market.Ruc;
using static Portal.Application.Demo.DemoCast;

namespace Portal.Application.Demo.Scenes;

/// <summary>One afternoon an hourly RUC commits QPECAN's idle peaker for the evening. Its meter and telemetry follow its COP.</summary>
[UseCase]
internal sealed class RucScene(DemoDesk desk, RucInstructions instructions) : DemoScene
{
    public static readonly OperatingDay Day = Today.Plus(-Math.Min(9, PastDays));

    private static readonly Resource Peaker = DemoFleet.Named("PECAN_GT2");
    private static readonly RucRun DayAheadRun = new(1, new Hour(1), DayAhead(Day, 14, 30));
    private static readonly RucRun HourlyRun = new(2, new Hour(17), Day.At(new LocalTime(15, 0)));

    public override IEnumerable<Cue> Cues() =>
    [
        new(Day.At(new LocalTime(15, 12)), () => desk.Accept(Staff, [RucRuns.Posting(Day, DayAheadRun), RucRuns.Posting(Day, HourlyRun), Commitment()])),
        new(Day.At(new LocalTime(15, 25)), ShowInCop),
    ];

    private static bool IsCommitted(Hour hour) => hour.Ending is >= 19 and <= 21;

    private static SentItem Commitment() => DemoItem.Of(RucCommitments.Product, Pecan, Peaker.Name, Day, hour => IsCommitted(hour)
        ? RucCommitments.Product.Row(hour, (RucCommitments.Run, HourlyRun.Number), (RucCommitments.Instruction, RucCommitments.Commitment))
        : null);

    private async Task ShowInCop()
    {
        foreach (var each in await instructions.Of(Submitter(Pecan), Pecan, Day))
            await instructions.Show(Submitter(Pecan), each.Instruction.Id, IssuedInstruction.OnRuc);
    }
}
