using Portal.Application.Qualifications;
using Portal.Market.Qualifications;
using static Portal.Application.Demo.DemoCast;

namespace Portal.Application.Demo.Scenes;

/// <summary>QCALIC's four-hour battery earns a Non-Spin certificate, and a request of QPECAN's waits for its test window.</summary>
[UseCase]
internal sealed class QualificationScene(QualificationDesk desk) : DemoScene
{
    private static readonly OperatingDay TestDay = Today.Previous;

    public override IEnumerable<Cue> Cues() =>
    [
        new(DayAhead(TestDay, 11, 5), () => desk.Request(Submitter(Caliche), Caliche, "CALICHE_ESR2", Qualification.NonSpin, 60, "Any weekday morning suits.")),
        new(DayAhead(TestDay, 11, 40), async () => await desk.Schedule(Staff, await Latest(), TestDay.At(new LocalTime(7, 0)))),
        new(TestDay.At(new LocalTime(15, 10)), async () => await desk.RecordTest(Staff, await Latest(), new QualificationTest(60, 2, 240))),
        new(TestDay.At(new LocalTime(15, 20)), async () => await desk.Certify(Staff, await Latest(), 60)),
        new(TestDay.At(new LocalTime(16, 5)), () => desk.Request(Submitter(Pecan), Pecan, "PECAN_GT2", Qualification.RegUp, 20, "Its new controls follow the LFC signal.")),
    ];

    private async Task<long> Latest() => (await desk.List(Staff, Caliche))[0].Number;
}
