using Portal.Application.FirmFuel;
using Portal.Application.FirmFuel.Season;
using Portal.Application.Settlement;
using Portal.Application.Storage;
using Portal.Application.Suspension;
using Portal.Market.FirmFuel;
using Portal.Market.FirmFuel.Season;
using Portal.Market.Plans;
using Portal.Market.Postings;
using Portal.Market.Settlement;
using Portal.Market.Settlement.Suspension;
using Portal.Tests.Support;

namespace Portal.Tests.Suspension;

/// <summary>
/// The market is suspended at 06:00 on the 16th, whose DAM had cleared. PECAN_GT1 starts ($5,000) and makes 300 MWh at 14 × ($4 + $0.50) + $3,
/// which is $24,800, and earns $400 an hour of FFSS. In the 30 days before, QPECAN had a third of the load.
/// </summary>
public sealed class SuspendedStatementTests : TestMarket
{
    private static readonly int[] AllDay = [.. Enumerable.Range(1, 24)];

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        var award = new FfssAward(Pecan, "PECAN_GT1", new Winter(2026), 100, 11_612) { FuelMmbtu = 50_000, FuelHours = 48, RestockHours = 72, FirstDay = Day };
        await Use<Store>().Write(Staff, change => FfssAwardRecord.Add(change, [award]));
        await Use<Store>().Write(Staff, change =>
            FfssSeasonRecord.Put(change, new FfssSeason(award) { Tests = [new FfssTest(1, Day.Plus(-5), new Hour(12), 100) { State = TestState.Accepted }] }));
        await Accept(
            PecanSubmitter,
            Sent(Cop.Product, Pecan, "PECAN_GT1", AllDay, (Cop.Status, "OFF"), (Cop.Hsl, 150), (Cop.Lsl, 50), (Cop.Hel, 150), (Cop.Lel, 50)),
            Sent(AvailabilityPlan.Product, Pecan, "PECAN_GT1", AllDay, (AvailabilityPlan.Status, "A")));
        await Accept(
            Staff,
            Sent(SettlementPointPrices.Product, QseCode.None, "PECAN_RN", [7], (SettlementPointPrices.Price, 20)),
            Sent(ResourceAwards.Product, Pecan, "PECAN_GT1", [7], (ResourceAwards.Energy, 50)));
        await RunTimelineTo(Day.At(new LocalTime(6, 0)));
        await Use<SuspensionDesk>().Declare(Staff, "Blackout.");

        // The 16th and 31st days before are too early, and the load of the 2nd is not whole.
        await Accept(
            Staff,
            [
                Gas(-16, 100), Gas(-15, 3), Gas(-1, 5),
                Load(-31, Pecan, 900), Load(-31, Caliche, 1), Load(-30, Pecan, 10), Load(-30, Caliche, 10), Load(-2, Pecan, 900), Load(-1, Caliche, 10),
                Load(0, Caliche, 20), Flat(0, RealTimePrices.Product, QseCode.None, "PECAN_RN", AllDay, 30), Flat(0, MeteredGeneration.Product, Pecan, "PECAN_GT1", [7, 8, 9], 25),
                RealTimeCompleteness.WholeDay(Day.Previous), RealTimeCompleteness.WholeDay(Day),
            ]);
    }

    [Fact]
    public async Task A_suspended_day_settles_the_make_whole_and_FFSS_on_the_earlier_load_and_nothing_else()
    {
        await RestartAt(Day.At(new LocalTime(20, 0)));
        await RunTimelineTo(Day.Plus(5).At(new LocalTime(12, 0)));

        Assert.Equal(["QCALIC LARTMSAMT 22933.33", "QPECAN FFSSAMT -9600.00", "QPECAN LARTMSAMT 11466.67", "QPECAN MSMWAMT -24800.00"], await Totals(Day));
        var statements = await Use<Statements>().OfDay(Staff, Day);
        Assert.Equal([SettledMarket.RealTime, SettledMarket.RealTime], statements.Select(each => each.Market));
        await Assert.ThrowsAsync<RefusedException>(() => Use<StatementIssuer>().IssueDam(Staff, Day));

        var console = await Use<SettlementConsole>().Of(Staff, Day);
        Assert.Equal([("LARTMSAMT", -34_400m, 34_400m)], console.Balances.Select(each => (each.Family.Allocation.Code, each.Payments, each.Charges)));
        Assert.Equal("The rest of 2026-12-14, which is left out of the shares until it is whole", Assert.Single(console.Lacking).What);

        foreach (var summary in statements)
        {
            var own = await Use<Statements>().Open(Staff, summary.Id);
            Assert.All(own.Determinants, given => Assert.True(given.Place.Qse.IsNone || given.Place.Qse == summary.Qse));
            Assert.Equal(own.Lines, new ShadowSettlement(own.Rules, own.Determinants).Amounts.Select(amount => new StatementLine(amount.Charge, amount.Place, amount.Value)));
            Assert.All(own.Lines, line => Assert.NotNull(own.Explain(line).Worked));
        }
    }

    [Fact]
    public async Task Load_is_not_charged_until_the_restart_which_resettles_the_day()
    {
        await RunTimelineTo(Day.Plus(5).At(new LocalTime(12, 0)));
        Assert.Equal(["QCALIC LARTMSAMT 0.00", "QPECAN FFSSAMT -9600.00", "QPECAN LARTMSAMT 0.00", "QPECAN MSMWAMT -24800.00"], await Totals(Day));

        await Use<SuspensionDesk>().Restart(Staff, "Restored.");
        await RunTimelineTo(Day.Plus(6).At(new LocalTime(12, 0)));
        Assert.Equal(["QCALIC LARTMSAMT 22933.33", "QPECAN FFSSAMT -9600.00", "QPECAN LARTMSAMT 11466.67", "QPECAN MSMWAMT -24800.00"], await Totals(Day));
    }

    [Fact]
    public async Task The_first_complete_day_after_the_restart_is_settled_as_usual_though_it_had_no_DAM()
    {
        await RestartAt(Day.At(new LocalTime(20, 0)));
        await Accept(Staff, Load(1, Caliche, 20), Flat(1, RealTimePrices.Product, QseCode.None, "LZ_NORTH", AllDay, 30), RealTimeCompleteness.WholeDay(Day.Next));
        await RunTimelineTo(Day.Plus(6).At(new LocalTime(12, 0)));

        // 96 intervals of 20 MWh at $30.
        var totals = await Totals(Day.Next);
        Assert.Contains("QCALIC RTEIAMT 57600.00", totals);
        Assert.DoesNotContain(totals, total => total.Contains("LARTMSAMT"));
    }

    [Fact]
    public async Task Staff_adjust_to_actual_costs_by_a_correction_but_only_on_a_suspended_day()
    {
        await RestartAt(Day.At(new LocalTime(20, 0)));
        Given[] adjustment = [new(SuspensionMakeWhole.OperatingAdjustment, new Place(Qse: Pecan, Resource: "PECAN_GT1"), 300)];

        var effects = await Use<Corrections>().Preview(Staff, Day, adjustment);
        Assert.Equal([200, -300, 100], effects.OrderBy(effect => effect.Qse).ThenBy(effect => effect.Charge.Section).Select(effect => effect.Difference));
        Assert.Contains("was not suspended", (await Assert.ThrowsAsync<RefusedException>(() => Use<Corrections>().Make(Staff, Day.Next, adjustment, "Invoices."))).Message);
    }

    private static SentItem On(int days, SentItem item) => item with { Id = item.Id with { Day = Day.Plus(days) } };

    private static SentItem Gas(int days, decimal price) => On(days, Sent(FuelPrices.Product, QseCode.None, ItemKey.None, AllDay, (FuelPrices.Gas, price), (FuelPrices.Oil, 15m)));

    private static SentItem Load(int days, QseCode qse, decimal mwh) => Flat(days, MeteredLoad.Product, qse, "LZ_NORTH", AllDay, mwh);

    private static SentItem Flat(int days, IntervalPosting posting, QseCode qse, string key, int[] hours, decimal value) =>
        On(days, Sent(posting, qse, key, hours, [.. posting.Intervals.Select(column => (column, Cell.Of(value)))]));

    private async Task RestartAt(Instant moment)
    {
        await RunTimelineTo(moment);
        await Use<SuspensionDesk>().Restart(Staff, "Restored.");
    }

    private async Task<List<string>> Totals(OperatingDay day) =>
        [.. (await Use<Statements>().Totals(Staff, SettledMarket.RealTime, day)).Select(total => $"{total.Qse} {total.ChargeType} {total.Amount:0.00}").Order(StringComparer.Ordinal)];
}
