using System.IO.Compression;
using Portal.Application;
using Portal.Application.Access;
using Portal.Application.Settlement;
using Portal.Formats;
using Portal.Market.Postings;
using Portal.Market.Settlement;
using Portal.Tests.Support;

namespace Portal.Tests.Settlement;

public sealed class StatementTests : TestMarket
{
    private static readonly Column RegUp = ResourceAwards.Services[Qualification.RegUp];

    private Statements Statements => Use<Statements>();

    [Fact]
    public async Task Statement_pays_awards_and_charges_bids_at_the_posted_prices()
    {
        await PostDay();

        Assert.Equal(new IssueOutcome(2, 0, 0), await Issue());

        // Two hours of: 150 MW at $30.25, 10 MW of Reg-Up at $4.10, which Caliche owes; 40 MW at $28, two bids for 25 MW in all at $31.
        Assert.Equal(
            [("QCALIC", "DAESAMT", -2240m), ("QCALIC", "DAEPAMT", 1550m), ("QCALIC", "DARUAMT", 82m), ("QPECAN", "DAESAMT", -9075m), ("QPECAN", "PCRUAMT", (decimal?)-82m)],
            (await Statements.DamTotals(Actor.Operator, Day)).Select(total => ($"{total.Qse}", total.ChargeType, total.Amount)));
    }

    [Fact]
    public async Task The_workbook_has_dates_money_filters_and_a_net_and_settles_again()
    {
        await PostDay();
        await Issue();
        var statement = await Statements.Open(PecanViewer, (await Statements.OfQse(PecanViewer, Pecan))[0].Id);

        var file = await StatementFiles.Workbook(statement);

        using var zip = new ZipArchive(new MemoryStream(file.Content));
        Assert.Contains("$#,##0.00", Part("xl/styles.xml"));
        Assert.Matches("(?s)>Net<.*<v>-9157(\\.0+)?</v>.*<autoFilter ref=\"A1:H3\"", Part("xl/worksheets/sheet2.xml"));

        // A spreadsheet counts 16 December 2026 as day 46,372.
        Assert.Matches("<v>46372(\\.0+)?</v>", Part("xl/worksheets/sheet3.xml"));
        var (day, values) = Assert.Single(DeterminantsFile.Read(new SourceFile(file.FileName, file.Content)).Days);
        Assert.Equal(Day, day);
        Assert.Empty(statement.Determinants.Except(values));

        string Part(string name) => new StreamReader(zip.GetEntry(name).Open()).ReadToEnd();
    }

    [Fact]
    public async Task Issuing_again_changes_nothing_when_nothing_moved()
    {
        await PostDay();
        await Issue();
        await Accept(Staff, Price("PECAN_RN", 30.250m), Price("ELSEWHERE", 99));

        Assert.Equal(new IssueOutcome(0, 2, 0), await Issue());
        Assert.Equal(2, (await Statements.OfDay(Staff, Day)).Count);
    }

    [Fact]
    public async Task Correction_makes_a_new_version_for_those_it_touches_and_the_old_one_still_explains_itself()
    {
        await PostDay();
        await Issue();
        Market.Clock.Set(Day.At(new LocalTime(9, 0)));
        await Accept(Staff, Price("PECAN_RN", 31));

        Assert.Equal(new IssueOutcome(1, 1, 0), await Issue());

        var versions = await Statements.OfQse(PecanViewer, Pecan);
        Assert.Equal(
            [(2, -9382m, true, "2026-12-16 09:00"), (1, -9157m, false, "2026-12-15 08:00")],
            versions.Select(version => (version.Version, version.Net, version.IsLatest, version.AsOf.ToMinute())));
        var first = await Statements.Open(PecanViewer, versions[1].Id);
        Assert.Equal("(−1) × 30.25 × 150", first.Explain(first.Lines[0]).Worked);
    }

    [Fact]
    public async Task Withdrawing_all_of_a_QSEs_awards_replaces_its_statement_with_an_empty_one()
    {
        await PostDay();
        await Issue();
        await Accept(Staff, Sent(ResourceAwards.Product, Pecan, "PECAN_GT1", [1, 2]), Sent(ResourceAwards.Product, Pecan, "PECAN_GT2", [1, 2]));

        await Issue();

        Assert.Empty(await Statements.DamTotals(PecanViewer, Day));
        Assert.Equal([0, -9157m], (await Statements.OfQse(PecanViewer, Pecan)).Select(version => version.Net));
    }

    [Fact]
    public async Task Statement_reproduces_from_its_own_determinants_which_hold_nothing_of_another_QSE()
    {
        await PostDay();
        await Issue();

        var statement = await OpenLatest(PecanViewer);

        Assert.Equal(
            statement.Lines.Select(line => line.Amount),
            new Calculation(new Rulebook().For(Day), statement.Determinants).Amounts(DaySettlement.Charges(SettledMarket.DayAhead)).Select(amount => amount.Value));
        Assert.DoesNotContain(statement.Determinants, given => given.Place.Qse == Caliche || given.Place.Point is "CALIC_RN" or "LZ_WEST");
    }

    [Fact]
    public async Task Only_staff_issue_and_a_QSE_reaches_only_its_own_statements()
    {
        await PostDay();
        await Assert.ThrowsAsync<NotAllowedException>(() => Use<StatementIssuer>().IssueDam(PecanSubmitter, Day));
        await Issue();
        var pecans = (await OpenLatest(PecanViewer)).Summary.Id;

        await Assert.ThrowsAsync<NotFoundException>(() => Statements.Open(CalicheSubmitter, pecans));
        await Assert.ThrowsAsync<NotFoundException>(() => Statements.Open(new Actor("Administrator", Role.PortalAdministrator), pecans));
        await Assert.ThrowsAsync<NotAllowedException>(() => Statements.OfQse(CalicheSubmitter, Pecan));
        Assert.Equal(Caliche, Assert.Single(await Statements.OfDay(CalicheSubmitter, Day)).Qse);
        Assert.Equal([Caliche], (await Statements.DamTotals(CalicheSubmitter, Day)).Select(total => total.Qse).Distinct());
    }

    [Fact]
    public async Task Day_with_no_awards_is_refused() =>
        Assert.Contains("No awards are posted for 2026-12-16", (await Assert.ThrowsAsync<RefusedException>(Issue)).Message);

    [Fact]
    public async Task Bid_awards_that_were_never_posted_are_not_zero()
    {
        await Accept(Staff, Price("PECAN_RN", 30), Award(Pecan, "PECAN_GT1", (ResourceAwards.Energy, 100)));

        Assert.Equal(new IssueOutcome(2, 0, 2), await Issue());

        var totals = (await OpenLatest(PecanViewer)).Totals;
        Assert.Equal([("DAESAMT", -6000m), ("DAEPAMT", (decimal?)null)], totals.Select(total => (total.ChargeType, total.Amount)));
        Assert.Equal(["DAEP (Energy bought) has not been posted for 2026-12-16."], totals[1].Causes);
    }

    [Fact]
    public async Task Resource_awards_that_were_never_posted_are_not_zero()
    {
        await Accept(Staff, Price("LZ_WEST", 31), Bid("B1", 10));

        await Issue();

        Assert.Equal(
            ["DAESAMT", "PCRUAMT", "PCRDAMT", "PCRRAMT", "PCNSAMT", "PCECRAMT", "PCDRRAMT"],
            (await Statements.DamTotals(CalicheSubmitter, Day)).Where(total => total.Amount is null).Select(total => total.ChargeType));
    }

    [Fact]
    public async Task Missing_price_stops_only_the_hours_that_need_it_and_is_named()
    {
        await PostDay();
        await Accept(Staff, Sent(SettlementPointPrices.Product, QseCode.None, "PECAN_RN", [2]));

        await Issue();

        var energy = (await OpenLatest(PecanViewer)).Totals[0];
        Assert.Equal((null, -4537.5m, 1), (energy.Amount, energy.Calculated, energy.NotCalculated));
        Assert.Equal(["DASPP (Day-Ahead Settlement Point Price) is missing for PECAN_RN in hour ending 2."], energy.Causes);
    }

    [Theory]
    [InlineData(null, -300)]
    [InlineData(2, -180)]
    public async Task Under_frequency_load_is_paid_its_own_price_when_one_is_posted_and_else_the_common_one(int? ownPrice, int expected)
    {
        await Register(new Resource(Pecan, "PECAN_LD1", ResourceType.NCLR) { Qualified = new Dictionary<Qualification, decimal?> { [Qualification.RrsUfr] = null } });
        await Accept(
            Staff,
            Sent(ClearingPrices.Product, QseCode.None, ItemKey.None, [1, 2], (ClearingPrices.Mcpc[Service.Rrs], 5), (ClearingPrices.UnderFrequencyLoad, (decimal?)ownPrice)),
            Award(Pecan, "PECAN_GT1", (ResourceAwards.Services[Qualification.RrsPfr], 10)),
            Award(Pecan, "PECAN_LD1", (ResourceAwards.Services[Qualification.RrsUfr], 20)));

        await Issue();

        Assert.Equal(expected, (await Statements.DamTotals(PecanViewer, Day)).Single(total => total.ChargeType == "PCRRAMT").Amount);
    }

    [Fact]
    public async Task Storage_that_is_awarded_charging_buys_the_energy()
    {
        await Register(new Resource(Caliche, "CALIC_ESR1", ResourceType.ESR) { SettlementPoint = "LZ_WEST", MaxMw = 50, MinMw = -50, MaxMwh = 100 });
        await Accept(Staff, Price("LZ_WEST", 31), Bid("B1", 10), Award(Caliche, "CALIC_ESR1", (ResourceAwards.Energy, -40)));

        await Issue();

        var total = Assert.Single(await Statements.DamTotals(Staff, Day));
        Assert.Equal(("DAEPAMT", 3100m), (total.ChargeType, total.Amount));
    }

    private static SentItem Price(string point, decimal price) => Sent(SettlementPointPrices.Product, QseCode.None, point, [1, 2], (SettlementPointPrices.Price, price));

    private static SentItem Award(QseCode qse, string resource, params (Column, Cell)[] values) => Sent(ResourceAwards.Product, qse, resource, [1, 2], values);

    private static SentItem Bid(string id, decimal mw) => Sent(BidAwards.Product, Caliche, new ItemKey("LZ_WEST", id), [1, 2], (BidAwards.Mw, mw));

    private Task PostDay() => Accept(
        Staff,
        Price("PECAN_RN", 30.25m),
        Price("CALIC_RN", 28),
        Price("LZ_WEST", 31),
        Sent(ClearingPrices.Product, QseCode.None, ItemKey.None, [1, 2], (ClearingPrices.Mcpc[Service.RegUp], 4.10m)),
        Award(Pecan, "PECAN_GT1", (ResourceAwards.Energy, 100), (RegUp, 10)),
        Award(Pecan, "PECAN_GT2", (ResourceAwards.Energy, 50)),
        Award(Caliche, "CALIC_GT1", (ResourceAwards.Energy, 40)),
        Sent(Obligations.Product, Caliche, ItemKey.None, [1, 2], (Obligations.Final[Service.RegUp], 10)),
        Bid("B1", 10),
        Bid("B2", 15));

    private Task<IssueOutcome> Issue() => Use<StatementIssuer>().IssueDam(Staff, Day);

    private async Task<Statement> OpenLatest(Actor actor) => await Statements.Open(actor, (await Statements.OfQse(actor, actor.Qse))[0].Id);
}
