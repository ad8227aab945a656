using Portal.Application.Demo.Model;
using Portal.Market.Plans;

namespace Portal.Application.Demo.Scenes;

/// <summary>Two QSEs set some of their own generation against what they owe elsewhere.</summary>
[UseCase]
internal sealed class SelfSchedulesScene(DemoDesk desk) : DemoScene
{
    public override IEnumerable<Cue> Cues() =>
        from day in Days(Today, LastDay)
        from schedules in Schedules(day).GroupBy(item => item.Id.Qse)
        select new Cue(DayAhead(day, 7, 50), () => desk.Accept(DemoCast.Submitter(schedules.Key), schedules));

    private static SentItem[] Schedules(OperatingDay day) =>
    [
        Schedule(DemoCast.Pecan, "BLUFF_RN", "HB_NORTH", day, _ => 100),
        Schedule(DemoCast.Pecan, "PECAN_RN", "HB_HOUSTON", day, hour => hour.Ending is >= 7 and <= 22 ? 40 : null),
        Schedule(DemoCast.Juniper, "SAWMILL_RN", "LZ_HOUSTON", day, _ => 12),
    ];

    private static SentItem Schedule(QseCode qse, string source, string sink, OperatingDay day, Func<Hour, decimal?> mw) => DemoItem.Of(
        SelfSchedule.Product, qse, new ItemKey(source, sink), day,
        hour => mw(hour) is { } flat ? SelfSchedule.Product.Flat(hour, flat) : null);
}
