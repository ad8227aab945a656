using AngleSharp.Dom;
using Bunit;
using Bunit.TestDoubles;
using Microsoft.AspNetCore.Components;
using Microsoft.Extensions.DependencyInjection;
using MudBlazor.Services;
using Portal.Application;
using Portal.Application.Access;
using Portal.Application.Items;
using Portal.Application.Registration;
using Portal.Application.Settlement;
using Portal.Application.Storage;
using Portal.Market.Postings;
using Portal.Web.Awards;
using Portal.Web.Settlement;
using Portal.Web.Shared;
using Portal.Web.Shell;

namespace Portal.Web.Tests.Settlement;

/// <summary>Two turbines sell 100.1 and 50 MW in hours 1 to 3, at $30.25, at $40 and at no posted price; a bid buys 10 MW at $30.25.</summary>
public sealed class ResultPagesTests : IAsyncLifetime
{
    private static readonly OperatingDay Day = new(2026, 12, 16);
    private static readonly QseCode Pecan = new("QPECAN");
    private static readonly Actor Viewer = new("Pecan viewer", Role.QseViewer, Pecan);
    private static readonly Actor Staff = new("Staff", Role.MarketStaff);

    private readonly BunitContext context = new();
    private BunitAuthorizationContext authorization;

    public async ValueTask InitializeAsync()
    {
        context.JSInterop.Mode = JSRuntimeMode.Loose;
        context.Services.AddPortal(new PortalOptions(), new PracticeClock(Day.Previous.At(new LocalTime(14, 0)))).AddMudServices().AddScoped<Workspace>().AddScoped<Browser>();
        authorization = context.AddAuthorization();
        await Use<Database>().Open();
        await Use<Registrar>().Save(Staff, [Turbine("PECAN_GT1"), Turbine("PECAN_GT2")]);
        var outcome = await Use<SubmissionDesk>().Submit(Staff, new Submission(Channel.Browser,
        [
            Sent(SettlementPointPrices.Product, "PECAN_RN", SettlementPointPrices.Price, 30.25m, 40),
            Sent(ResourceAwards.Product, "PECAN_GT1", ResourceAwards.Energy, 100.1m, 100.1m, 100.1m),
            Sent(ResourceAwards.Product, "PECAN_GT2", ResourceAwards.Energy, 50, 50, 50),
            Sent(BidAwards.Product, "PECAN_RN/B1", BidAwards.Mw, 10),
        ]));
        Assert.Equal(0, outcome.Rejected);
    }

    public ValueTask DisposeAsync() => context.DisposeAsync();

    [Fact]
    public async Task Statement_tells_payments_from_charges_in_words_and_says_what_was_not_calculated()
    {
        var page = await OpenStatement(Viewer);

        // 150.1 MW at $30.25 and at $40.
        Assert.Equal(
            ["DAESAMT | Day-Ahead energy payment | 4.6.2.1 | -10,544.53 | 1 line not calculated", "DAEPAMT | Day-Ahead energy charge | 4.6.2.2 | 302.50 | Charged to the QSE"],
            Rows(page.Find("table")));
        Assert.Equal("Net of what was calculated | $10,242.03 | Paid to the QSE", Cells(page.Find(".stat")));
        Assert.Contains("is missing for PECAN_RN in hour ending 3", page.Find(".note").TextContent);
        Assert.EndsWith("charge=DAESAMT", page.Find("tbody a").GetAttribute("href"));
    }

    [Fact]
    public async Task Hour_opens_into_its_formula_and_an_input_into_its_Resources()
    {
        var page = await OpenStatement(Viewer, "?charge=DAESAMT");

        await page.Find("tbody button").ClickAsync();

        Assert.Equal("DAESAMT | = (−1) × Σ (DASPP × DAES) | = (−1) × 30.25 × 150.1 | = −4,540.525 $", Cells(page.Find(".formula")));
        Assert.Contains("section 4.6.2.1", page.Find(".working").TextContent);
        Assert.Contains("Paid to the QSE: $4,540.53", page.Find(".working").TextContent);

        await page.Find(".working button").ClickAsync();

        Assert.Equal(
            [
                "DAESR | Energy sold from a Resource | PECAN_GT1 at PECAN_RN | 100.1 | MW",
                "DAESR | Energy sold from a Resource | PECAN_GT2 at PECAN_RN | 50 | MW",
                "DAESO | Energy sold by energy-only offers | PECAN_RN | 0 | MW",
            ],
            Rows(page.Find(".nested table")));
    }

    [Fact]
    public async Task Hour_with_no_price_is_not_calculated_and_never_zero()
    {
        var page = await OpenStatement(Viewer, "?charge=DAESAMT");

        Assert.Equal("Hour 3 |  | Not calculated", Rows(page.Find("table")).Last());
        Assert.Equal("DAESAMT | = (−1) × Σ (DASPP × DAES) | = (−1) × ? × 150.1 | = not calculated", Cells(page.Find(".formula")));
    }

    [Fact]
    public async Task New_version_says_which_way_the_net_moved()
    {
        await Use<StatementIssuer>().IssueDam(Staff, Day);
        await Use<SubmissionDesk>().Submit(Staff, new Submission(Channel.Browser, [Sent(SettlementPointPrices.Product, "PECAN_RN", SettlementPointPrices.Price, 30.25m, 40, 10)]));

        Assert.Equal("This replaces version 1. The net moved $1,501.00 in the QSE's favour.", (await OpenStatement(Viewer)).Find(".note").TextContent);
    }

    [Fact]
    public async Task Another_QSE_cannot_open_the_statement_by_its_address()
    {
        var page = await OpenStatement(new Actor("Caliche viewer", Role.QseViewer, new QseCode("QCALIC")));

        Assert.Contains("There is no such statement", page.Find("[role=alert]").TextContent);
        Assert.DoesNotContain("PECAN", page.Markup);
    }

    [Theory]
    [InlineData("awards", "PECAN_GT1 | PECAN_RN | 1-3 | 300.3")]
    [InlineData("awards?by=bid", "B1 | PECAN_RN | 1 | 10.0")]
    [InlineData("awards?by=hour", "1 | 150.1 | 10.0")]
    [InlineData("awards?key=PECAN_GT2", "1 | 50.0 |  | 30.25")]
    public async Task Awards_are_listed_by_Resource_bid_and_hour(string address, string firstRow) =>
        Assert.Equal(firstRow, Rows((await Open<AwardsPage>(Viewer, address)).Find("table")).First());

    [Fact]
    public async Task Energy_prices_show_each_Settlement_Points_range() =>
        Assert.Equal(["PECAN_RN | 30.25 | 35.13 | 40.00"], Rows((await Open<PricesPage>(Viewer, "prices?of=energy")).Find("table")));

    private static RegistryEntry Turbine(string name) => new(new Qse(Pecan), new Resource(Pecan, name, ResourceType.SCGT90) { SettlementPoint = "PECAN_RN", MaxMw = 180, MinMw = 0 });

    private static SentItem Sent(Product product, ItemKey key, Column column, params decimal[] hourly) =>
        new(new ItemId(product, Pecan, key, Day), [.. hourly.Select((value, index) => product.Row(new Hour(index + 1), (column, value)))]);

    private static string Cells(IElement row) => string.Join(" | ", row.Children.Select(cell => cell.TextContent.Trim()));

    private static IEnumerable<string> Rows(IElement table) => table.QuerySelector("tbody").Children.Select(Cells);

    private T Use<T>() => context.Services.GetRequiredService<T>();

    private async Task<IRenderedComponent<StatementPage>> OpenStatement(Actor actor, string query = "")
    {
        await Use<StatementIssuer>().IssueDam(Staff, Day);
        var id = (await Use<Statements>().OfDay(Staff, Day))[0].Id;
        return await Open<StatementPage>(actor, $"statements/{id}{query}", parameters => parameters.Add(page => page.Id, id));
    }

    private async Task<IRenderedComponent<T>> Open<T>(Actor actor, string address, Action<ComponentParameterCollectionBuilder<T>> parameters = null)
        where T : LiveComponent
    {
        authorization.SetAuthorized(actor.Name).SetClaims([.. actor.ToClaims()]);
        await Use<Workspace>().Identify();
        Use<NavigationManager>().NavigateTo(address);
        var page = context.Render(parameters);
        page.WaitForElement("[data-loaded], [role=alert]", TimeSpan.FromSeconds(30));
        return page;
    }
}
