using Portal.Application;
using Portal.Application.Awards;
using Portal.Market.Postings;
using Portal.Tests.Support;

namespace Portal.Tests.Settlement;

public sealed class ResultPostingTests : TestMarket
{
    [Theory]
    [InlineData("dam-prices", "Settlement Point Price", -38.4, null)]
    [InlineData("dam-prices", "Settlement Point Price", 5000, null)]
    [InlineData("dam-prices", "Settlement Point Price", 5000.01, "Warning price.unusual")]
    [InlineData("dam-prices", "Settlement Point Price", -5000.01, "Warning price.unusual")]
    [InlineData("dam-mcpc", "REGUP MCPC", 0, null)]
    [InlineData("dam-mcpc", "REGUP MCPC", -0.01, "Error mcpc.negative")]
    [InlineData("dam-mcpc", "REGUP MCPC", 5000.01, "Warning price.unusual")]
    [InlineData("bid-awards", "Bought MW", 0, null)]
    [InlineData("bid-awards", "Bought MW", -0.1, "Error award.bought-positive")]
    [InlineData("resource-awards", "Awarded Quantity", 0, null)]
    [InlineData("resource-awards", "Awarded Quantity", -0.1, "Error award.negative")]
    [InlineData("resource-awards", "RegUp Awarded", 10, null)]
    [InlineData("resource-awards", "ECRSMD Awarded", -0.1, "Error award.negative")]
    [InlineData("resource-awards", "RRSFFR Awarded", 0, null)]
    [InlineData("resource-awards", "RRSFFR Awarded", 0.1, "Warning award.qualification")]
    public async Task Posted_value_is_checked_for_sense(string product, string column, decimal value, string? expected) =>
        Assert.Equal(expected, await FindingOf(Posting(product, column, value)));

    [Theory]
    [InlineData("dam-mcpc", "DRRS MCPC", "Error mcpc.not-in-force")]
    [InlineData("dam-mcpc", "RRSUFR MCPC", "Error mcpc.not-in-force")]
    [InlineData("resource-awards", "DRRS Awarded", "Error award.not-in-force")]
    public async Task Value_of_a_later_revision_is_refused_until_its_first_day(string product, string column, string expected)
    {
        var sent = Posting(product, column, 5);

        Assert.Null(await FindingOf(sent with { Id = sent.Id with { Day = new OperatingDay(2025, 12, 5) } }));
        Assert.Equal(expected, await FindingOf(sent with { Id = sent.Id with { Day = new OperatingDay(2025, 12, 4) } }));
    }

    [Fact]
    public async Task Energy_awarded_to_a_Resource_with_no_Settlement_Point_is_warned_of()
    {
        await Register(Turbine(Pecan, "PECAN_GT1") with { SettlementPoint = null });

        Assert.Null(await FindingOf(Posting("resource-awards", "Awarded Quantity", 0)));
        Assert.Equal("Warning award.settlement-point", await FindingOf(Posting("resource-awards", "Awarded Quantity", 0.1m)));
    }

    [Fact]
    public async Task QSE_reads_only_its_own_awards_and_can_tell_none_from_not_posted()
    {
        await Accept(Staff, Posting("resource-awards", "Awarded Quantity", 80), Posting("dam-prices", "Settlement Point Price", 25));
        var results = Use<DamResults>();

        var (pecans, caliches) = (await results.Awards(PecanViewer, Pecan, Day), await results.Awards(CalicheSubmitter, Caliche, Day));

        Assert.Equal((80, 25), (Assert.Single(Assert.Single(pecans.Resources).Hours).Sold, pecans.Prices.At("PECAN_RN", new Hour(1))));
        Assert.Empty(caliches.Resources);
        Assert.Null(caliches.Bids);
        await Assert.ThrowsAsync<NotAllowedException>(() => results.Awards(CalicheSubmitter, Pecan, Day));
    }

    private static SentItem Posting(string code, string column, decimal value)
    {
        var product = Products.Get(code);
        var key = product == ResourceAwards.Product ? "PECAN_GT1" : product == BidAwards.Product ? "PECAN_RN/B1" : product == ClearingPrices.Product ? "" : "PECAN_RN";
        return Sent(product, Pecan, key, [1], (product.Columns.Single(each => each.Name == column), value));
    }

    private async Task<string> FindingOf(SentItem sent) => (await Submit(Staff, sent)).Findings.Select(finding => $"{finding.Severity} {finding.Rule}").SingleOrDefault();
}
