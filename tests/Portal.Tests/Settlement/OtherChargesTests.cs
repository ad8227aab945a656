using Portal.Application.Audit;
using Portal.Application.Disputes;
using Portal.Application.Files;
using Portal.Application.Items;
using Portal.Application.Settlement;
using Portal.Application.Storage;
using Portal.Formats;
using Portal.Formats.Tables;
using Portal.Market.Disputes;
using Portal.Market.Plans;
using Portal.Market.Postings;
using Portal.Market.Settlement;
using Portal.Market.Statements;
using Portal.Tests.Support;

namespace Portal.Tests.Settlement;

/// <summary>In hour 18, PECAN_RN is at $30 and LZ_NORTH at $42. Caliche takes 20 MWh an interval; Pecan self-schedules 10 MW.</summary>
public sealed class OtherChargesTests : TestMarket
{
    private static readonly Hour Evening = new(18);

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        var path = new ItemKey("PECAN_RN", "LZ_NORTH");
        var id = new ItemId(SelfSchedule.Product, Pecan, path, Day);
        await Accept(PecanSubmitter, new SentItem(id, [SelfSchedule.Product.Flat(Evening, 10)]));
        await RunTimelineTo(Day.End);
        int[] hours = [.. Enumerable.Range(1, 24)];
        await Accept(
            Staff,
            Sent(AwardTotals.Product, QseCode.None, ItemKey.None, hours, (AwardTotals.Sold, 0), (AwardTotals.Bought, 0)),
            AllDay(RealTimePrices.Product, QseCode.None, "PECAN_RN", 30),
            AllDay(RealTimePrices.Product, QseCode.None, "LZ_NORTH", 42),
            AllDay(MeteredLoad.Product, Caliche, "LZ_NORTH", 20),
            RealTimeCompleteness.WholeDay(Day));
    }

    [Fact]
    public async Task A_Self_Schedule_pays_the_spread_from_its_source_to_its_sink()
    {
        var lines = (await Issue(StatementKind.RtmInitial, Pecan)).Lines.Where(line => line.Charge.Code == "RTCCAMT");

        Assert.Equal(Enumerable.Repeat(("PECAN_RN>LZ_NORTH", (decimal?)30), 4), lines.Select(line => (line.Place.Point, line.Amount)));
    }

    [Fact]
    public async Task The_example_set_points_are_charged_and_paid_to_load()
    {
        await Upload("set-points.csv");
        await Upload("deviation-events.csv");

        var pecan = await Issue(StatementKind.RtmInitial, Pecan);

        // Starting up; 3.5 MWh under at $20; 3 MWh over at $30; and the same while frequency was low.
        Assert.Equal([0, 70, 90, 0], pecan.Lines.Where(line => line.Charge.Code == "SPDAMT").Select(line => line.Amount));
        Assert.Equal(-160, Total(await Issue(StatementKind.RtmInitial, Caliche), "LASPDAMT"));
        AssertReproduces(pecan);
    }

    [Fact]
    public async Task Staff_see_the_market_net_to_zero_but_for_the_fee_and_what_was_posted_one_sided()
    {
        await Issue(StatementKind.RtmInitial, Pecan);
        Assert.Equal(new RealTimeBalance(-80_640, 80_640, 1_171.20m, 0, true), await Balance());

        await Upload("posted-amounts.csv");
        var caliche = await Issue(StatementKind.RtmInitial, Caliche);

        // Load gets back its own 96 × $840, and pays for the $500 of imports. Nothing shares out the misconduct charge.
        Assert.Equal(-80_140, Total(caliche, "LARTRNAMT"));
        var after = await Balance();
        Assert.Equal((10_000m, 10_000m), (after.Net, after.Unshared));

        async Task<RealTimeBalance> Balance() => (await Use<SettlementConsole>().Of(Staff, Day)).RealTime;
    }

    [Fact]
    public async Task Load_pays_the_administration_fee() =>
        Assert.Equal(96 * 12.20m, Total(await Issue(StatementKind.RtmInitial, Caliche), "ESACAMT"));

    [Theory]
    [InlineData("2023-12-31", 100, 55.5)]
    [InlineData("2024-01-01", 100, 63)]
    [InlineData("2025-12-31", 100, 63)]
    [InlineData("2026-01-01", 100, 61)]
    [InlineData("2026-01-01", -100, 0)]
    public void The_fee_has_the_rate_of_its_day_and_is_never_paid_out(string day, decimal mwh, decimal fee)
    {
        Given[] load = [new(Determinant.Get("RTAML"), new Place(Evening, 1, Pecan, Point: "LZ_NORTH"), mwh)];

        var amounts = new Calculation(new Rulebook().For(OperatingDay.Parse(day)), load).Amounts(Determinant.Get("ESACAMT"));

        Assert.Equal(fee, Assert.Single(amounts).Value);
    }

    [Fact]
    public async Task Posted_amounts_go_on_the_statement_of_their_market_and_reproduce_from_its_file()
    {
        await Upload("posted-amounts.csv");

        var (dam, rtm) = (await Issue(StatementKind.Dam, Pecan), await Issue(StatementKind.RtmInitial, Pecan));

        Assert.Equal([("DAOPTAMT", -84.10m)], Posted(dam));
        Assert.Equal([("RTDCIMPAMT", -500), ("RMRNPAMT", 10_000)], Posted(rtm));
        Assert.All(rtm.Totals.Where(total => total.Charge.IsPosted), total => Assert.EndsWith("(posted)", total.Charge.Title));
        AssertReproduces(dam);
        AssertReproduces(rtm);
        Assert.DoesNotContain((await Issue(StatementKind.RtmInitial, Caliche)).Determinants, given => given.Determinant.IsPosted);

        static IEnumerable<(string, decimal)> Posted(Statement statement) =>
            statement.Totals.Where(total => total.Charge.IsPosted).Select(total => (total.ChargeType, total.Calculated));
    }

    [Fact]
    public async Task An_amount_changed_after_its_statement_is_audited_and_the_difference_is_billed()
    {
        await Accept(Staff, Option(-84.10m));
        await RunTimelineTo(Day.Plus(2).At(new LocalTime(12, 0)));

        await Accept(Staff, Option(-100));
        await RunTimelineTo(Day.Plus(6).Start);

        var billed = (await Use<Statements>().OfQse(PecanViewer, Pecan)).Where(each => each.Market == SettledMarket.DayAhead);
        Assert.Equal([-15.90m, -84.10m], billed.Select(each => each.Billed));
        var audit = await Use<Store>().Read(db => Task.FromResult(db.Set<AuditRecord>().ToList()));
        Assert.Contains(audit, record => record.Actor == Staff.Name && record.Detail.Contains("posted amount"));
    }

    [Fact]
    public async Task A_posted_amount_is_disputed_and_a_grant_replaces_it()
    {
        await Accept(Staff, Option(-84.10m));
        var claim = new DisputeClaim((await Issue(StatementKind.Dam, Pecan)).Summary.Id, "DAOPTAMT", Day, Day)
        {
            Period = "Hour 18",
            Amount = 15.90m,
            Reasons = "One option is missing.",
            ContactName = "Settlements desk",
            ContactDetails = "555 0100",
        };
        var number = (await Use<DisputeDesk>().File(PecanSubmitter, claim, [])).Number.Value;
        var input = Assert.Single(await Use<DisputeReview>().Inputs(Staff, number)).Value;
        var granted = new GrantedValue(Day, "DAOPTAMT", input.Place, -100);

        await Use<DisputeReview>().Resolve(Staff, number, Resolution.Granted, "Agreed.", [granted]);

        Assert.Equal(-100, Total(await Issue(StatementKind.Dam, Pecan), "DAOPTAMT"));
    }

    [Theory]
    [InlineData("RMRNPAMT", "Day Amount", 1, null)]
    [InlineData("RMRNPAMT", "Day Amount", 2, "posted-amounts.period")]
    [InlineData("RMRNPAMT", "Hour Amount", 1, "posted-amounts.period")]
    [InlineData("BSSAMT", "Hour Amount", 2, null)]
    [InlineData("BSSAMT", "Interval 1 Amount", 2, "posted-amounts.period")]
    [InlineData("EMREAMT", "Interval 4 Amount", 2, null)]
    [InlineData("EMREAMT", "Hour Amount", 2, "posted-amounts.period")]
    [InlineData("BPDAMT", "Interval 1 Amount", 2, "posted-amounts.not-in-force")]
    public async Task An_amount_is_posted_for_the_period_of_its_charge_type(string charge, string column, int hour, string? rule)
    {
        var filled = PostedAmounts.Product.Columns.Single(each => each.Name == column);
        var sent = Sent(PostedAmounts.Product, Pecan, charge, [hour], (filled, 5));

        Assert.Equal(rule, (await Submit(Staff, sent)).Findings.SingleOrDefault()?.Rule);
    }

    [Fact]
    public async Task A_charge_type_that_the_portal_calculates_cannot_be_posted() => Assert.Contains(
        (await Submit(Staff, Sent(PostedAmounts.Product, Pecan, "DAESAMT", [1], (PostedAmounts.OfHour, 5)))).Findings,
        finding => finding.IsError && finding.Field == "Charge Type");

    private static SentItem Option(decimal amount) => Sent(PostedAmounts.Product, Pecan, "DAOPTAMT", [18], (PostedAmounts.OfHour, amount));

    private static SentItem AllDay(IntervalPosting posting, QseCode qse, string key, decimal value) =>
        new(new ItemId(posting, qse, key, Day), [.. Day.Hours.Select(hour => posting.Row(hour, _ => value))]);

    private static decimal? Total(Statement statement, string charge) =>
        statement.Totals.Single(total => total.ChargeType == charge).Amount;

    private static void AssertReproduces(Statement statement)
    {
        var file = DeterminantsFile.Read(new SourceFile("own.csv", CsvFile.Write(DeterminantsFile.Write(Day, statement.Determinants))));
        var again = new ShadowSettlement(statement.Rules, file.Days[0].Values, statement.Summary.Qse);

        Assert.Empty(file.Findings);
        Assert.Empty(statement.Lines.Where(line => line.Amount is not (0 or null))
            .Except(again.Amounts.Select(amount => new StatementLine(amount.Charge, amount.Place, amount.Value))));
        Assert.Equal(statement.Summary.Net, again.Nets.Single(net => net.Market == statement.Summary.Market).Calculated);
    }

    private async Task Upload(string name)
    {
        var content = await File.ReadAllBytesAsync(SharedFiles.Repository("examples", "settlement", name));
        Assert.Empty((await Use<Uploads>().Submit(Staff, name, content, Channel.Browser)).Findings);
    }

    private async Task<Statement> Issue(StatementKind kind, QseCode qse)
    {
        await Use<StatementIssuer>().Issue(Staff, Day, kind);
        var latest = (await Use<Statements>().OfQse(Staff, qse)).Single(each => each.IsLatest && each.Market == kind.Settles());
        return await Use<Statements>().Open(Staff, latest.Id);
    }
}
