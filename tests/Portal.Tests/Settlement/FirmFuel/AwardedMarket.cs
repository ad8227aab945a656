using Microsoft.Extensions.DependencyInjection;
using Portal.Application.FirmFuel;
using Portal.Application.FirmFuel.Season;
using Portal.Application.Settlement;
using Portal.Application.Storage;
using Portal.Market.FirmFuel;
using Portal.Market.FirmFuel.Season;
using Portal.Market.Plans;
using Portal.Market.Postings;
using Portal.Market.Settlement;
using Portal.Tests.Support;

namespace Portal.Tests.Settlement.FirmFuel;

/// <summary>
/// PECAN_GT1 holds an award of $400 an hour from the 16th, and is tested and available. That day it ran at 100 MW in hours 7 to 9 at $30,
/// and had sold 50 MW of hour 7 in the DAM at $20. QCALIC has all the load. The RTM Initial statements were issued on Monday the 21st.
/// </summary>
public abstract class AwardedMarket : TestMarket
{
    protected static readonly Deployment Morning = new(1, Day.StartOf(new Hour(7)), Day.StartOf(new Hour(10)))
    {
        State = DeploymentState.Performed,
        Outcome = new(DeploymentResult.Full, 100, 100),
    };

    private static readonly int[] AllDay = [.. Enumerable.Range(1, 24)];

    private FfssSeason season = new(new FfssAward(Pecan, "PECAN_GT1", new Winter(2026), 100, 11_612) { FuelMmbtu = 50_000, FuelHours = 48, RestockHours = 72, FirstDay = Day });

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        await Use<Store>().Write(Staff, change => FfssAwardRecord.Add(change, [season.Award]));
        await Record(season with { Tests = [new FfssTest(1, Day.Plus(-5), new Hour(12), 100) { State = TestState.Accepted }] });
        await Accept(
            PecanSubmitter,
            Sent(Cop.Product, Pecan, "PECAN_GT1", AllDay, (Cop.Status, "OFF"), (Cop.Hsl, 150), (Cop.Lsl, 50), (Cop.Hel, 150), (Cop.Lel, 50)),
            Sent(AvailabilityPlan.Product, Pecan, "PECAN_GT1", AllDay, (AvailabilityPlan.Status, "A")));
        await Accept(
            Staff,
            Sent(SettlementPointPrices.Product, QseCode.None, "PECAN_RN", [7], (SettlementPointPrices.Price, 20)),
            Sent(ResourceAwards.Product, Pecan, "PECAN_GT1", [7], (ResourceAwards.Energy, 50)));
        await RunTimelineTo(Day.Plus(2).Start);
        await Accept(
            Staff,
            Flat(RealTimePrices.Product, QseCode.None, "PECAN_RN", AllDay, 30),
            Flat(RealTimePrices.Product, QseCode.None, "LZ_NORTH", AllDay, 30),
            Flat(MeteredLoad.Product, Caliche, "LZ_NORTH", AllDay, 20),
            Flat(MeteredGeneration.Product, Pecan, "PECAN_GT1", [7, 8, 9], 25),
            RealTimeCompleteness.WholeDay(Day));
        await RunTimelineTo(Day.Plus(5).At(new LocalTime(12, 0)));
    }

    protected Task Record(params Deployment[] deployments) => Record(season with { Deployments = deployments });

    protected async Task<StatementSummary> Latest(QseCode qse) =>
        (await Use<Statements>().OfDay(Staff, Day)).Single(each => each.Qse == qse && each.Market == SettledMarket.RealTime && each.IsLatest);

    /// <summary>The day's FFSSAMT and LAFFSSAMT, over all QSEs.</summary>
    protected async Task<(decimal Paid, decimal Charged)> Totals()
    {
        var totals = (await Use<Statements>().Totals(Staff, SettledMarket.RealTime, Day)).ToLookup(total => total.ChargeType);
        return (totals["FFSSAMT"].Sum(total => total.Amount.Value), totals["LAFFSSAMT"].Sum(total => total.Amount.Value));
    }

    private static SentItem Flat(IntervalPosting posting, QseCode qse, string key, int[] hours, decimal value) =>
        Sent(posting, qse, key, hours, [.. posting.Intervals.Select(column => (column, Cell.Of(value)))]);

    private Task Record(FfssSeason after) => Use<Store>().Write(Staff, async change =>
    {
        await FfssSeasonRecord.Put(change, after);
        foreach (var reaction in Market.GetServices<SeasonReaction>())
            await reaction.Changed(change, season, after, "The season changed.");
        season = after;
    });
}
