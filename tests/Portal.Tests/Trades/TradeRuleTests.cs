using Portal.Market.Trades;

namespace Portal.Tests.Trades;

public sealed class TradeRuleTests : TradeMarket
{
    [Theory]
    [InlineData("DRRS/QCALIC/QPECAN", "30", "")]
    [InlineData("RRSFF/QPECAN/QCALIC", "0.1", "")]
    [InlineData("DRRS/QCALIC/QPECAN", "0", "")]
    [InlineData("DRRS/QCALIC/QPECAN", "-0.1", "trade.negative")]
    [InlineData("DRRS/QCALIC/QPECAN", "30.05", "cell.precision")]
    [InlineData("DRRS/QCALIC/QTHIRD", "30", "trade.party")]
    [InlineData("DRRS/QPECAN/QPECAN", "30", "trade.counterparty")]
    [InlineData("DRRS/QNOBODY/QPECAN", "30", "trade.counterparty")]
    [InlineData("DRRS/qcalic/QPECAN", "30", "trade.counterparty")]
    [InlineData("DRRS/QCALIC", "30", "item.key")]
    [InlineData("RRS/QCALIC/QPECAN", "30", "item.key")]
    public async Task A_party_reports_a_typed_quantity_with_another_registered_qse(string key, string mw, string error) =>
        Assert.Equal(error, await ErrorOf(Sent(AsTrade.Product, Pecan, key, [18], (AsTrade.Mw, decimal.Parse(mw)))));

    [Theory]
    [InlineData("as-trade", "2026-12-16T21:59:59Z", "")]
    [InlineData("as-trade", "2026-12-16T22:00:00Z", "time.closed")]
    [InlineData("capacity-trade", "2026-12-16T21:59:59Z", "")]
    [InlineData("capacity-trade", "2026-12-16T22:00:00Z", "time.closed")]
    [InlineData("energy-trade", "2026-12-17T20:29:59Z", "")]
    [InlineData("energy-trade", "2026-12-17T20:30:00Z", "time.closed")]
    public async Task Hour_18_closes_at_16_00_and_for_energy_at_14_30_the_day_after(string product, string utc, string error)
    {
        Market.Clock.MoveForwardTo(NodaTime.Text.InstantPattern.General.Parse(utc).Value);
        var trade = TradeId.Between((TradeProduct)Products.Get(product), product == "as-trade" ? "DRRS" : "HB_NORTH", Caliche, Pecan, Day);

        Assert.Equal(error, await ErrorOf(ReportOf(PecanSubmitter, trade, 30, 18)));
    }

    [Theory]
    [InlineData("DRRS", 5, Profile.Proposed, "")]
    [InlineData("DRRS", 4, Profile.Proposed, "trade.drrs-not-in-force")]
    [InlineData("DRRS", 5, Profile.Adopted, "trade.drrs-not-in-force")]
    [InlineData("NSPIN", 4, Profile.Adopted, "")]
    public void Drrs_is_traded_only_under_nprr1235(string type, int december2025, Profile profile, string error)
    {
        var day = new OperatingDay(2025, 12, december2025);
        var market = new MarketState(new Rulebook(profile), new Registry([new Qse(Pecan), new Qse(Caliche)], []), new Snapshot([]), day.Previous.Start);

        var verdict = Validator.Check([ReportOf(PecanSubmitter, TradeId.Between(AsTrade.Product, type, Caliche, Pecan, day), 30, 18)], market)[0];

        Assert.Equal(error, verdict.Findings.SingleOrDefault()?.Rule ?? "");
    }

    [Fact]
    public async Task An_energy_hour_is_confirmed_only_when_all_four_intervals_match()
    {
        var trade = TradeId.Between(EnergyTrade.Product, "HB_NORTH", Caliche, Pecan, Day);
        await Agree(trade, 200, 1, 2);

        await Accept(PecanSubmitter, new SentItem(trade.ReportOf(Pecan), [trade.Product.Flat(new Hour(2), 200).With((EnergyTrade.Intervals[3], 199.9m))]));

        Assert.Equal("1 Confirmed, 2 TermsDiffer", await States(trade));
    }

    private async Task<string> ErrorOf(SentItem item) => (await Submit(PecanSubmitter, item)).Findings.SingleOrDefault(finding => finding.IsError)?.Rule ?? "";
}
