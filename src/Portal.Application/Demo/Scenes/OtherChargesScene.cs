using Portal.Application.Demo.Model;
using Portal.Application.Items;
using Portal.Market.Plans;
using Portal.Market.Postings;
using Portal.Market.Settlement;

namespace Portal.Application.Demo.Scenes;

/// <summary>
/// On the last day with RTM statements, QPECAN has a Self-Schedule and a posted DC Tie import, and its units fall short of their
/// evening set points. ECRS is deployed for half an hour, which exempts them.
/// </summary>
[UseCase]
internal sealed class OtherChargesScene(DemoDesk desk, MarketReader markets) : DemoScene
{
    private const decimal ShortfallMw = 30;

    private static readonly Hour Evening = new(19);

    public static OperatingDay Day => Today.Plus(-5);

    public override IEnumerable<Cue> Cues() =>
    [
        new(DayAhead(Day, 7, 50), () => desk.Accept(DemoCast.Submitter(DemoCast.Pecan), [Schedule()])),
        new(Day.Next.At(new LocalTime(5, 40)), async () =>
        {
            var setPoints = await markets.Read(market => market.Book.All(MeteredGeneration.Product, Day).Select(SetPointsOf).ToList());
            await desk.Accept(DemoCast.Staff, [.. setPoints, Deployment(), Import()]);
        }),
    ];

    private static SentItem Schedule() => DemoItem.Of(
        SelfSchedule.Product, DemoCast.Pecan, new ItemKey("PECAN_RN", "LZ_HOUSTON"), Day,
        hour => hour.Ending is >= 7 and <= 22 ? SelfSchedule.Product.Flat(hour, 40) : null);

    private static SentItem SetPointsOf(Item meter) => DemoItem.Of(SetPoints.Product, meter.Id.Qse, meter.Id.Key, Day, hour =>
    {
        if (meter[hour] is not { } metered)
            return null;
        var mw = MeteredGeneration.Product.Intervals.Select(column => metered.Number(column) * Place.IntervalsAnHour).ToList();
        var shortfall = meter.Id.Qse == DemoCast.Pecan && hour == Evening ? ShortfallMw : 0;
        return SetPoints.Product.Row(hour, interval => mw[interval - 1] + shortfall)
            .With([.. SetPoints.Output.Select((column, index) => (column, Cell.Of(mw[index])))]);
    });

    private static SentItem Deployment()
    {
        var secondHalf = DeviationEvents.Intervals.Skip(2).Select(column => (column, Cell.Of(DeviationEvents.Ecrs)));
        return new SentItem(DeviationEvents.On(Day), [DeviationEvents.Product.Row(Evening, [.. secondHalf])]);
    }

    private static SentItem Import()
    {
        var row = PostedAmounts.Product.Row(Evening, [.. PostedAmounts.Intervals.Select(column => (column, Cell.Of(-412.50m)))]);
        var id = new ItemId(PostedAmounts.Product, DemoCast.Pecan, "RTDCIMPAMT", Day);
        return new SentItem(id, [row.With((PostedAmounts.Reason, "25 MW imported over the North DC Tie"))]);
    }
}
