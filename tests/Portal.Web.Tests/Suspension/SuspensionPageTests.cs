using Bunit;
using Portal.Application.Suspension;
using Portal.Web.Suspension;
using Portal.Web.Tests.Support;

namespace Portal.Web.Tests.Suspension;

public sealed class SuspensionPageTests : PageTest
{
    [Fact]
    public async Task Staff_suspend_the_market_and_a_QSEs_open_page_shows_the_reason_as_text()
    {
        var (staff, qse) = (await Open<SuspensionPage>(Staff, "suspension"), await Open<SuspensionPage>(PecanSubmitter, "suspension"));
        Assert.Empty(qse.FindAll("button"));

        await staff.Press("Suspend the market");
        await staff.Enter("textarea", "<b>Blackout</b>");
        await staff.SubmitForm();

        await Eventually(qse, () => Assert.Equal("The reason given: <b>Blackout</b>", qse.Find(".note").TextContent.Trim()));
        await Eventually(staff, () => Assert.NotNull(Button(staff, "Restart the market")));
    }

    [Fact]
    public async Task The_banner_shows_until_the_restart()
    {
        await Use<SuspensionDesk>().Declare(Staff, "Blackout.");
        var banner = await Open<SuspensionBanner>(PecanViewer, "today");
        Assert.Contains("suspended since", banner.Markup);

        await Use<SuspensionDesk>().Restart(Staff, "Restored.");
        await Eventually(banner, () => Assert.Empty(banner.FindAll(".note")));
    }
}
