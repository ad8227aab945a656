using Bunit;
using Portal.Application;
using Portal.Application.Adequacy;
using Portal.Market.Adequacy;
using Portal.Market.Plans;
using Portal.Market.Postings;
using Portal.Web.Adequacy;
using Portal.Web.Tests.Support;

namespace Portal.Web.Tests.Adequacy;

public sealed class AdequacyPageTests : PageTest
{
    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        await Accept(PecanSubmitter, Plan(Pecan, "PECAN_GT1", "ON", 100));
        await Accept(CalicheSubmitter, Plan(Caliche, "CALIC_GT1", "OFF", 60));
        await Accept(Staff, Sent(LoadForecast.Product, QseCode.None, ItemKey.None, [1], (LoadForecast.Mw, 170m)));
    }

    [Fact]
    public async Task Everyone_sees_the_totals_and_they_follow_another_QSEs_plan()
    {
        var page = await Open<AdequacyPage>(PecanViewer, "adequacy");
        await Eventually(page, () => Assert.Equal("2026-12-16 | 1 | 0.0 | 0.0 | 0.0 | 100.0 | 60.0 | 160.0 | 170.0 | Short -10.0 | 1", Rows(page.Find("table")).First()));

        await Accept(CalicheSubmitter, Plan(Caliche, "CALIC_GT1", "ON", 90));
        await Eventually(page, () => Assert.Equal("2026-12-16 | 1 | 0.0 | 0.0 | 0.0 | 190.0 | 0.0 | 190.0 | 170.0 | 20.0 | 1", Rows(page.Find("table")).First()));
    }

    [Fact]
    public async Task A_QSE_sees_its_own_part_and_never_another()
    {
        var page = await Open<AdequacyPage>(PecanViewer, "adequacy?part=own");

        await Eventually(page, () => Assert.Equal("2026-12-16 | 1 | 0.0 | 0.0 | 0.0 | 100.0 | 0.0 | 100.0 | 1", Rows(page.Find("table")).First()));
        await Assert.ThrowsAsync<NotAllowedException>(() => Use<AdequacyReports>().Of(PecanViewer, Caliche, Day));
        Assert.Equal(60, (await Use<AdequacyReports>().Of(Staff, Caliche, Day))[0][Figure.Available]);
    }

    [Fact]
    public async Task The_week_is_added_up_again_when_the_registry_or_the_hour_changes()
    {
        await Register(Turbine(Caliche, "CALIC_GT1") with { ColdStartMinutes = 16 * 60 });
        var week = await Use<AdequacyReports>().Of(Staff, QseCode.None, Day);
        Assert.Equal((168, 60), (week.Count, week[0][Figure.OffLine]));

        await Register(Turbine(Caliche, "CALIC_GT2"));
        Assert.Equal(2, (await Use<AdequacyReports>().Of(Staff, QseCode.None, Day))[0][Figure.Unplanned]);

        Market.Clock.MoveForwardTo(Day.Previous.At(new LocalTime(9, 0)));
        Assert.Equal(0, (await Use<AdequacyReports>().Of(Staff, QseCode.None, Day))[0][Figure.OffLine]);
    }

    private static SentItem Plan(QseCode qse, string resource, string status, decimal hsl) =>
        Sent(Cop.Product, qse, resource, [1], (Cop.Status, status), (Cop.Hsl, hsl), (Cop.Lsl, 20m));
}
