using Bunit;
using Portal.Application.Settlement;
using Portal.Market.Postings;
using Portal.Market.Statements;
using Portal.Web.Settlement;
using Portal.Web.Tests.Support;

namespace Portal.Web.Tests.Settlement;

/// <summary>Caliche takes 20 MWh an interval at $40, and staff post Pecan a $300 Black Start payment with no charge to match.</summary>
public sealed class PostedAmountPagesTests : PageTest
{
    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        Market.Clock.Set(Day.End);
        int[] hours = [.. Enumerable.Range(1, 24)];
        await Accept(
            Staff,
            Sent(AwardTotals.Product, QseCode.None, ItemKey.None, hours, (AwardTotals.Sold, 0), (AwardTotals.Bought, 0)),
            AllDay(RealTimePrices.Product, QseCode.None, 40),
            AllDay(MeteredLoad.Product, Caliche, 20),
            RealTimeCompleteness.WholeDay(Day),
            Sent(PostedAmounts.Product, Pecan, "BSSAMT", [1], (PostedAmounts.OfHour, -300)));
        await Use<StatementIssuer>().Issue(Staff, Day, StatementKind.RtmInitial);
    }

    [Fact]
    public async Task A_posted_line_says_that_it_was_not_calculated_and_can_be_disputed()
    {
        var id = (await Use<Statements>().OfQse(PecanViewer, Pecan))[0].Id;

        var page = await Open<StatementPage>(PecanSubmitter, $"statements/{id}?charge=BSSAMT", with => with.Add(each => each.Id, id));

        Assert.Contains("Market staff posted this amount", page.Find(".working").TextContent);
        Assert.Contains("charge=BSSAMT", page.Find(".working a[href^=disputes]").GetAttribute("href"));
    }

    [Fact]
    public async Task Staff_see_why_the_market_does_not_net_to_zero_and_that_no_deviation_was_charged()
    {
        var page = await Open<SettlementDayPage>(Staff, $"settlement/{Day}", parameters => parameters.Add(each => each.Date, $"{Day}"));

        Assert.Contains("Net | -$300.00 | Out of balance", page.FindAll(".stat").Select(Cells));
        Assert.Contains("no allocation shares out net to -$300.00", page.Markup);
        Assert.Contains("No set points are loaded", page.Markup);
    }

    private static SentItem AllDay(IntervalPosting posting, QseCode qse, decimal value) =>
        new(new ItemId(posting, qse, "LZ_NORTH", Day), [.. Day.Hours.Select(hour => posting.Row(hour, _ => value))]);
}
