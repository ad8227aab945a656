using Portal.Market.DayAhead;
using Portal.Market.DayAhead.Publishing;
using Portal.Market.Positions;
using Portal.Market.Postings;

namespace Portal.Tests.DayAhead.Running;

public sealed class PublicationTests
{
    private static readonly QseCode Qse = new("QA");

    // The long day, whose third hour is 2R.
    private static readonly DayRules Rules = new Rulebook().For(new OperatingDay(2026, 11, 1));

    [Fact]
    public void Each_kind_of_award_has_its_posting_and_only_an_offered_unit_counts_as_committed()
    {
        var day = new DamCase(25)
        {
            Units = [Unit("GT", Commitment.Offered), Unit("ESR", Commitment.Self)],
            Orders = [new(OrderKind.Ptp, Qse, "P1/A/B", "B", 1, 2, []), new(OrderKind.Bid, Qse, "A/LOST", "A", 0, 1, [])],
            AsOnlyBlocks = [new(Qse, "REGUP/X1", 2, 1, Reserve.RegUp, default), new(Qse, "REGUP/X1", 2, 3, Reserve.RegUp, default)],
        };
        UnitAward[] units = [new("GT", 2, true, 50, [new("ONLINE", 1, Reserve.RegUp, 4), new("ONLINE", 2, Reserve.RegUp, 1)]), new("ESR", 2, true, -50, []), new("ESR", 3, true, 0, [])];

        var book = new Snapshot(Publication.Of(Rules, day, new DamSolution(0, 0, units, [9, 0], [2, 1], Hours(Priced(30)))).Items);

        Assert.Equal(
            [
                "ESR 2R Awarded Quantity=-50",
                "GT 2R Awarded Quantity=50 RegUp Awarded=5 DAM Committed=Y",
                "P1/A/B 2 Awarded MW=9",
                "P1/A/B 2R Awarded MW=9",
                "REGUP/X1 2R Total Award=3 Quantity1 Award=2 Quantity3 Award=1",
            ],
            book.Items.Where(item => item.Id.Qse == Qse).SelectMany(item => item.Rows.Select(row => Describe(item, row))).Order(StringComparer.Ordinal));
        var totals = book[AwardTotals.On(Rules.Day)][Hour.Repeated];
        Assert.Equal([50, 50, 9, 8], new[] { AwardTotals.Sold, AwardTotals.Bought, AwardTotals.Ptp, AwardTotals.Services[Service.RegUp] }.Select(totals.Number));

        // The AS-only award is in the position, and no COP need show it.
        var position = PositionSheet.Of(Qse, Rules.Day, new MarketState(Rules.Rulebook, new Registry([new Qse(Qse)], []), book, default))[Hour.Repeated, Service.RegUp];
        Assert.Equal((8m, 5m), (position.Net, position.Uncovered));
    }

    [Theory]
    [InlineData(4999.99, null, null)]
    [InlineData(5000, null, "At or above the offer cap of $5,000.00.")]
    [InlineData(-249.99, null, null)]
    [InlineData(-250, null, "At or below the offer floor of -$250.00.")]
    [InlineData(130, 30d, null)]
    [InlineData(130.01, 30d, "More than $100.00 from the same hour of the day before.")]
    [InlineData(30, 130.01, "More than $100.00 from the same hour of the day before.")]
    public void An_energy_price_is_flagged_at_the_cap_or_floor_or_far_from_the_day_before(double price, double? dayBefore, string? reason)
    {
        var before = new Item(
            new ItemId(SettlementPointPrices.Product, QseCode.None, "A", Rules.Day.Previous),
            [SettlementPointPrices.Product.Row(new Hour(1), (SettlementPointPrices.Price, (decimal?)dayBefore))]);

        Assert.Equal(reason is null ? [] : [$"Energy at A: {reason}"], Flags(new DamCase(25), Priced((decimal)price), before));
    }

    [Theory]
    [InlineData(0, new string[0])]
    [InlineData(0.1, new[] { "Energy: Surplus", "LINE: Overloaded", "Reg-Up: Shortage", "Reg-Up: At the price cap of $5,000.00." })]
    public void A_surplus_an_overload_a_shortage_and_a_capped_service_are_flagged(double excess, string[] expected)
    {
        var by = (decimal)excess;
        var day = new DamCase(25) { Demands = [new ServiceDemand(0, Service.RegUp, []) { Planned = by }] };
        var hour = Priced(30) with { Surplus = by, Flows = [new("LINE", 100 + by, 100, 5)], Mcpc = new Dictionary<Service, decimal> { [Service.RegUp] = 4999.9m + by } };

        Assert.Equal(expected, Flags(day, hour).Select(flag => string.Join(':', flag.Split(':').Take(2))));
    }

    [Theory]
    [InlineData(16, "2026-12-17 10:00:00")]
    [InlineData(18, "2026-12-21 10:00:00")]
    [InlineData(23, "2026-12-28 10:00:00")]
    public void Prices_are_final_at_ten_on_the_next_business_day(int date, string final) =>
        Assert.Equal(final, PriceFinality.Of(new Rulebook().For(new OperatingDay(2026, 12, date))).ToSecond());

    private static IEnumerable<string> Flags(DamCase day, ClearedHour hour, params Item[] posted) =>
        PriceFlags.Of(Rules, day, new DamSolution(0, 0, [], [], [], Hours(hour)), new Snapshot(posted)).Select(flag => $"{flag.Subject}: {flag.Reason}");

    private static DamUnit Unit(string name, Commitment commitment) => new(Qse, name, ResourceKind.Generation, "A", [.. Enumerable.Repeat(new UnitHour(commitment, 0, 100), 25)]);

    private static ClearedHour Priced(decimal price) => new(price, new Dictionary<string, decimal> { ["A"] = price }, new Dictionary<Service, decimal>());

    private static ClearedHour[] Hours(ClearedHour each) => [.. Enumerable.Repeat(each, 25)];

    private static string Describe(Item item, HourRow row) =>
        $"{item.Id.Key} {row.Hour} {string.Join(' ', item.Id.Product.Columns.Where(column => !row[column].IsEmpty).Select(column => $"{column}={row[column]}"))}";
}
