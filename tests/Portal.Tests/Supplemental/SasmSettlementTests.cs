using Portal.Application.Access;
using Portal.Application.Settlement;
using Portal.Market.Postings;
using Portal.Market.Settlement;
using Portal.Market.Statements;
using Portal.Market.Supplemental;
using Portal.Tests.Support;
using static Portal.Tests.Support.SasmMarket;

namespace Portal.Tests.Supplemental;

/// <summary>Pecan turns out to have 40% of the load, where the DAM charged it $250 and Caliche $750.</summary>
public sealed class SasmSettlementTests : SasmTest
{
    [Fact]
    public async Task SASM_money_nets_to_zero_and_a_failure_is_charged_at_the_greatest_MCPC()
    {
        await Stand(Plan(Caliche, "CALIC_GT1"), Offer(Caliche, "CALIC_GT1", "RRSPFR", (80, 24)));
        var increase = await Desk.Open(Staff, Request(40));
        await Desk.Arrange(PecanSubmitter, 10);
        await Execute(increase);
        await Stand(Offer(Caliche, "CALIC_GT1", "RRSPFR", (80, 16)));
        await Hold(Request(20, SasmReason.Failure, Pecan));

        var (pecan, caliche) = await Settle();

        // The net cost is 1,000 + 720 + 320 - 480 = $1,560, on 140 MW less 10 self-arranged: $12 a MW. Pecan has 56 - 10 MW and Caliche 84.
        Assert.Equal([("RRFQAMT", 0, 480), ("RTRRAMT", 0, 552 - 250)], Lines(pecan));
        Assert.Equal([("RTPCRRAMT", 1, -720), ("RTPCRRAMT", 2, -320), ("RTRRAMT", 0, 1008 - 750)], Lines(caliche));
        Assert.Equal(0, Lines(pecan).Concat(Lines(caliche)).Sum(line => line.Amount));

        Assert.Equal("Max(Max(10.00, 24.00), 16.00) × 20", pecan.Explain(pecan.Lines.Single(line => line.Charge.Code == "RRFQAMT")).Worked);
        Assert.Equal("552.00 − 250.00", pecan.Explain(pecan.Lines.Single(line => line.Charge.Code == "RTRRAMT")).Worked);
        Assert.DoesNotContain(pecan.Determinants, given => given.Place.Qse == Caliche);
        Assert.All([pecan, caliche], statement => Assert.Equal(
            Lines(statement).Select(line => line.Amount),
            new ShadowSettlement(statement.Rules, statement.Determinants).Amounts.Where(amount => IsOfSasm(amount.Charge)).Select(amount => amount.Value)));
    }

    [Fact]
    public async Task A_failure_with_no_SASM_is_charged_at_the_DAMs_price()
    {
        await Accept(Staff, Failure(20));

        var (pecan, caliche) = await Settle();

        Assert.Equal([("RRFQAMT", 0, 200), ("RTRRAMT", 0, 320 - 250)], Lines(pecan));
        Assert.Equal([("RTRRAMT", 0, 480 - 750)], Lines(caliche));
    }

    [Fact]
    public async Task A_failure_that_was_posted_and_then_replaced_counts_once_and_undeliverable_MW_are_no_failure()
    {
        await Accept(Staff, Failure(20));
        await Hold(Request(20, SasmReason.Failure, Pecan));
        await Hold(Request(30, SasmReason.Undeliverable, Pecan));

        Assert.Equal(("RRFQAMT", 0, 200), Lines((await Settle()).Pecan)[0]);
    }

    [Fact]
    public async Task With_neither_SASM_nor_failure_the_DAMs_cost_is_still_shared_out_again_on_actual_load()
    {
        var (pecan, caliche) = await Settle();

        Assert.Equal([("RTRRAMT", 0, 400 - 250)], Lines(pecan));
        Assert.Equal([("RTRRAMT", 0, 600 - 750)], Lines(caliche));
    }

    [Fact]
    public async Task A_SASM_that_was_never_executed_is_listed_as_lacking()
    {
        await Desk.Open(Staff, Request(40));
        Market.Clock.Set(Summer.End);

        Assert.Contains(new MissingInput(SasmResults.Product, "SASM 1, which has not been executed"), (await Use<SettlementConsole>().Of(Staff, Summer)).Lacking);
    }

    [Fact]
    public void Under_RTC_B_a_failure_quantity_gives_no_amount()
    {
        Given[] given = [new(Determinant.Get("MCPCRR"), new Place(Peak), 10), new(Determinant.Get("RRFQ"), new Place(Peak, Qse: Pecan), 20)];

        Assert.Equal(200, Charged(new OperatingDay(2025, 12, 4)));
        Assert.Null(Charged(new OperatingDay(2025, 12, 5)));

        decimal? Charged(OperatingDay day) => Assert.Single(new Calculation(new Rulebook().For(day), given).Amounts(Determinant.Get("RRFQAMT"))).Value;
    }

    private static SentItem Failure(decimal mw) => AtPeak(AsFailures.Product, Pecan, ItemKey.None, (AsFailures.Mw[Service.Rrs], mw));

    private static bool IsOfSasm(Determinant charge) => charge.Section.StartsWith("6.7", StringComparison.Ordinal);

    private static List<(string Code, int Run, decimal? Amount)> Lines(Statement statement) =>
        [.. statement.Lines.Where(line => IsOfSasm(line.Charge)).Select(line => (line.Charge.Code, line.Place.Run, line.Amount))];

    private async Task<(Statement Pecan, Statement Caliche)> Settle()
    {
        Market.Clock.Set(Summer.Plus(6).Start);
        await Accept(Staff, Load(Pecan, 40), Load(Caliche, 60), RealTimeCompleteness.WholeDay(Summer));
        await Use<StatementIssuer>().Issue(Staff, Summer, StatementKind.RtmInitial);
        return (await Of(PecanViewer), await Of(CalicheSubmitter));

        static SentItem Load(QseCode qse, decimal mwh) => AtPeak(MeteredLoad.Product, qse, "LZ_NORTH", [.. MeteredLoad.Product.Intervals.Select(column => (column, Cell.Of(mwh)))]);

        async Task<Statement> Of(Actor reader) => await Use<Statements>().Open(reader, (await Use<Statements>().OfQse(reader, reader.Qse)).Single().Id);
    }
}
