using Portal.Application;
using Portal.Application.Notices;
using Portal.Application.Settlement;
using Portal.Application.Storage;
using Portal.Market.Postings;
using Portal.Market.Settlement;
using Portal.Market.Statements;
using Portal.Tests.Support;

namespace Portal.Tests.Settlement;

/// <summary>On Wednesday the 16th, in hour 1, Pecan sells 100 MW at $30 and Caliche buys 40 MW at $30.</summary>
public sealed class ResettlementTests : TestMarket
{
    private static readonly Given Sold110 = new(Determinant.Get("DAESR"), new Place(new Hour(1), Qse: Pecan, Resource: "PECAN_GT1", Point: "PECAN_RN"), 110);

    private Statements Statements => Use<Statements>();

    private Corrections Corrections => Use<Corrections>();

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        await RunTimelineTo(Day.End);
        await Accept(
            Staff,
            Price(30),
            Sent(ResourceAwards.Product, Pecan, "PECAN_GT1", [1], (ResourceAwards.Energy, 100)),
            Sent(BidAwards.Product, Caliche, new ItemKey("PECAN_RN", "B1"), [1], (BidAwards.Mw, 40)));
    }

    [Fact]
    public async Task Timeline_issues_each_statement_on_its_day_and_none_for_days_with_nothing_to_settle()
    {
        await RunTimelineTo(On(18, 6) - Duration.FromSeconds(1));
        Assert.Empty(await Statements.OfQse(PecanViewer, Pecan));

        await RunTimelineTo(Day.Plus(56).Start);

        Assert.Equal(
            [("RTM Final statement", 2, "2027-02-09 06:00"), ("RTM Initial statement", 1, "2026-12-21 06:00"), ("DAM statement", 1, "2026-12-18 06:00")],
            (await Statements.OfQse(PecanViewer, Pecan)).Select(statement => (statement.Title, statement.Version, statement.AsOf.ToMinute())));
        Assert.Equal(
            ["DAM statement for 2026-12-16", "RTM Initial statement for 2026-12-16", "RTM Final statement for 2026-12-16"],
            await Use<Store>().Read(db => Task.FromResult(
                db.Set<NoticeRecord>().Where(notice => notice.Qse == Pecan && notice.Title.Contains("statement")).OrderBy(notice => notice.Id).Select(notice => notice.Title).ToList())));
    }

    [Fact]
    public async Task Real_Time_data_that_was_never_posted_is_not_settled_as_zero_and_staff_see_what_to_post()
    {
        await RunTimelineTo(On(21, 6));

        var day = Assert.Single(await Use<SettlementConsole>().Recent(Staff), each => each.Day == Day);
        Assert.Equal(StatementKind.RtmInitial, day.Latest.Kind);
        Assert.Equal(StatementKind.RtmFinal, day.ToCome.First().Kind);
        Assert.NotEmpty(day.Lacking);
        Assert.Null((await Statements.Totals(PecanViewer, SettledMarket.RealTime, Day)).Single(total => total.ChargeType == "RTEIAMT").Amount);
    }

    [Fact]
    public async Task Correction_is_resettled_on_the_next_Business_Day_and_only_the_difference_is_invoiced()
    {
        await RunTimelineTo(On(18, 12));
        await Use<Store>().Write(Staff, change => Corrections.Add(change, Day, [Sold110], "The award was understated.", dispute: 7));

        await RunTimelineTo(On(21, 5));
        Assert.Empty(await Statements.Carrying(Staff, 7));
        await RunTimelineTo(On(21, 18));

        var carrier = Assert.Single(await Statements.Carrying(PecanViewer, 7), statement => statement.Market == SettledMarket.DayAhead);
        Assert.Equal(("DAM resettlement", -3300m, -300m), (carrier.Title, carrier.Net, carrier.Billed));
        var invoices = await Use<Invoices>().Of(PecanViewer, Pecan);
        Assert.Equal([(21, 23, -300m), (18, 22, -3000m)], invoices.Select(invoice => (invoice.Date.Day, invoice.DueOn.Day, invoice.Net)));
        Assert.Equal(invoices[0].Id, carrier.Invoice);
        Assert.DoesNotContain(await Statements.Carrying(CalicheSubmitter, 7), statement => statement.Qse == Pecan || statement.Market == SettledMarket.DayAhead);
    }

    [Fact]
    public async Task Correction_outlasts_a_later_posting_and_the_versions_compare_down_to_the_determinant()
    {
        await Use<StatementIssuer>().IssueDam(Staff, Day);
        await Corrections.Make(Staff, Day, [Sold110], "The award was understated.");
        await Use<StatementIssuer>().Resettle(Staff, Day);
        await Accept(Staff, Price(32));
        await Use<StatementIssuer>().Resettle(Staff, Day);

        var versions = await Statements.OfQse(PecanViewer, Pecan);
        var (first, last) = (await Statements.Open(PecanViewer, versions[2].Id), await Statements.Open(PecanViewer, versions[0].Id));

        Assert.Equal([-220m, -300m, -3000m], versions.Select(version => version.Billed));
        var line = Assert.Single(last.LinesMovedSince(first));
        Assert.Equal(-520m, line.Difference);
        Assert.Equal([("DAESR", 10m), ("DASPP", (decimal?)2m)], last.InputsMovedSince(first, line).Select(moved => (moved.Determinant.Code, moved.Difference)));
        Assert.Equal((0, 1), (first.Corrections.Count, last.Corrections.Count));
    }

    [Fact]
    public async Task Line_that_can_no_longer_be_calculated_stays_billed_until_it_can()
    {
        await Use<StatementIssuer>().IssueDam(Staff, Day);
        await Accept(Staff, Sent(SettlementPointPrices.Product, QseCode.None, "PECAN_RN", [1]));
        await Use<StatementIssuer>().Resettle(Staff, Day);
        await Accept(Staff, Price(31));
        await Use<StatementIssuer>().Resettle(Staff, Day);

        Assert.Equal([-100m, 0, -3000m], (await Statements.OfQse(PecanViewer, Pecan)).Select(version => version.Billed));
    }

    [Fact]
    public async Task Preview_shows_every_QSE_that_moves_and_stores_nothing()
    {
        var effects = await Corrections.Preview(Staff, Day, [new Given(Determinant.Get("DASPP"), new Place(new Hour(1), Point: "PECAN_RN"), 35)]);

        Assert.Equal(
            [(Caliche, "DAEPAMT", 1200m, 1400m, 200m), (Pecan, "DAESAMT", (decimal?)-3000m, (decimal?)-3500m, -500m)],
            effects.Select(effect => (effect.Qse, effect.Charge.Code, effect.Before, effect.After, effect.Difference)));
        Assert.Empty(await Corrections.OfDay(Staff, Day));
    }

    [Theory]
    [InlineData("", 0, "PECAN_GT1", "PECAN_RN", "DAESR needs its hour ending.")]
    [InlineData("2R", 0, "PECAN_GT1", "PECAN_RN", "2026-12-16 has no hour ending 2R.")]
    [InlineData("1", 1, "PECAN_GT1", "PECAN_RN", "DAESR has no interval: leave it out.")]
    [InlineData("1", 0, "CALIC_GT1", "PECAN_RN", "'CALIC_GT1' is not a Resource of QPECAN.")]
    [InlineData("1", 0, "PECAN_GT1", "A,B", "'A,B' is not the name of a Settlement Point.")]
    public async Task Correction_at_a_place_that_cannot_be_is_refused(string hour, int interval, string resource, string point, string expected)
    {
        var wrong = Sold110 with { Place = new Place(hour is "" ? null : Hour.Parse(hour), interval, Pecan, resource, point) };

        Assert.Equal(expected, (await Assert.ThrowsAsync<RefusedException>(() => Corrections.Make(Staff, Day, [wrong], "A slip."))).Message);
    }

    [Fact]
    public async Task Feature_can_have_only_settled_days_settled_again()
    {
        await RunTimelineTo(On(18, 12));

        await Use<Store>().Write(Staff, change => Corrections.Resettle(change, [Day, Day.Next], "Fuel costs were approved."));

        Assert.Equal(new LocalDate(2026, 12, 21), (await Use<SettlementConsole>().Of(Staff, Day)).ResettlesOn);
        Assert.Null((await Use<SettlementConsole>().Of(Staff, Day.Next)).ResettlesOn);
    }

    [Fact]
    public async Task True_Up_cannot_be_issued_early() =>
        Assert.Contains("not due until 2027-06-14", (await Assert.ThrowsAsync<RefusedException>(() => Use<StatementIssuer>().Issue(Staff, Day, StatementKind.RtmTrueUp))).Message);

    [Fact]
    public async Task Liability_is_estimated_until_the_DAM_statement_is_issued()
    {
        Assert.Equal(1200m, Assert.Single(await Use<Liabilities>().Of(CalicheSubmitter, Caliche)).Estimate.Value);

        await RunTimelineTo(On(18, 6));

        Assert.Empty(await Use<Liabilities>().Of(CalicheSubmitter, Caliche));
    }

    [Fact]
    public async Task QSE_reaches_neither_staffs_tools_nor_anothers_invoices()
    {
        await RunTimelineTo(On(18, 18));
        var pecans = Assert.Single(await Use<Invoices>().Of(PecanViewer, QseCode.None));

        await Assert.ThrowsAsync<NotFoundException>(() => Use<Invoices>().Open(CalicheSubmitter, pecans.Id));
        await Assert.ThrowsAsync<NotAllowedException>(() => Use<Liabilities>().Of(CalicheSubmitter, Pecan));
        await Assert.ThrowsAsync<NotAllowedException>(() => Corrections.Preview(PecanSubmitter, Day, [Sold110]));
        await Assert.ThrowsAsync<NotAllowedException>(() => Corrections.Make(PecanSubmitter, Day, [Sold110], "More, please."));
        await Assert.ThrowsAsync<NotAllowedException>(() => Use<StatementIssuer>().Resettle(PecanSubmitter, Day));
        await Assert.ThrowsAsync<NotAllowedException>(() => Use<SettlementConsole>().Recent(PecanSubmitter));
    }

    private static Instant On(int dayOfDecember, int hour) => new OperatingDay(2026, 12, dayOfDecember).At(new LocalTime(hour, 0));

    private static SentItem Price(decimal price) => Sent(SettlementPointPrices.Product, QseCode.None, "PECAN_RN", [1], (SettlementPointPrices.Price, price));
}
