using Microsoft.Playwright;
using Portal.E2E.Support;
using static Microsoft.Playwright.Assertions;

namespace Portal.E2E.Trades;

public sealed class TradeJourney(DemoSite site) : DemoJourney(site)
{
    private const string Trades = "/trades?day=2026-12-16";
    private const string Positions = "/positions?day=2026-12-16&service=REGUP";

    [Fact]
    public async Task Two_browsers_complete_a_trade_see_it_live_and_both_positions_move()
    {
        var (seller, buyer) = (await SignIn("qpecan-submitter", Trades), await SignIn("qcalic-submitter", Trades, dark: true));
        var watcher = await SignIn("qpecan-viewer", Positions);
        await Expect(Position(watcher)).ToHaveTextAsync("0.0");

        await seller.Button("New trade").ClickAsync();
        await Field(seller, "Product").SelectOptionAsync("REGUP");
        await Field(seller, "Side").SelectOptionAsync("sell");
        await Field(seller, "Counterparty").SelectOptionAsync("QCALIC");
        await Field(seller, "First hour").SelectOptionAsync("17");
        await Field(seller, "Last hour").SelectOptionAsync("20");
        await seller.Dialog.GetByLabel("MW").FillAsync("12.5");
        await seller.AssertAccessible();
        await seller.Screenshot("trade-new");
        await seller.Button("Report the trade").ClickAsync();
        await Expect(seller.Row("Reg-Up sold to QCALIC")).ToContainTextAsync("Waiting for QCALIC");

        await buyer.Row("12.5 MW in hours 17-20").GetByRole(AriaRole.Button, new() { Name = "Confirm" }).ClickAsync();
        await Expect(seller.Row("Reg-Up sold to QCALIC")).ToContainTextAsync("Confirmed");
        await Expect(Position(watcher)).ToHaveTextAsync("12.5");
        await seller.Screenshot("trades");
        await buyer.GoTo(Positions);
        await Expect(Position(buyer)).ToHaveTextAsync("-12.5");
        await Expect(buyer.Main).ToContainTextAsync("Reg-Up overage");
        await buyer.AssertAccessible();
        await buyer.Screenshot("positions");

        await seller.Link("Reg-Up sold to QCALIC").ClickAsync();
        await seller.Button("Withdraw").ClickAsync();
        await seller.Button("Withdraw the trade").ClickAsync();
        await Expect(seller.Row("Withdrawn by you")).ToHaveCountAsync(4);
        await Expect(Position(buyer)).ToHaveTextAsync("0.0");
        await Expect(Position(watcher)).ToHaveTextAsync("0.0");
    }

    private static ILocator Field(PortalPage window, string label) => window.Dialog.GetByRole(AriaRole.Combobox, new() { Name = label });

    /// <summary>Hour ending 18's.</summary>
    private static ILocator Position(PortalPage window) => window.Page.Locator(".data-table tbody tr").Nth(17).Locator("b");
}
