using System.Text;
using Microsoft.EntityFrameworkCore;
using Portal.Application;
using Portal.Application.Audit;
using Portal.Application.PriceAdders;
using Portal.Application.Settlement;
using Portal.Application.Storage;
using Portal.Formats;
using Portal.Market.Postings;
using Portal.Market.Settlement;
using Portal.Market.Statements;
using Portal.Tests.Support;

namespace Portal.Tests.PriceAdders;

/// <summary>PECAN_GT1 makes 10 MWh in each interval of hour 18 at $30, and the second interval's adder is $5.</summary>
public sealed class SettledAdderTests : TestMarket
{
    private static readonly string Interval = AdderDeskTests.Sample.Replace("12/14/2026", "12/16/2026", StringComparison.Ordinal);

    private SettledAdders Settled => Use<SettledAdders>();

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        await RunTimelineTo(Day.End);
        await Accept(
            Staff,
            Sent(ResourceAwards.Product, Pecan, "PECAN_GT1", [18], (ResourceAwards.Energy, 0)),
            Sent(BidAwards.Product, Caliche, new ItemKey("PECAN_RN", "B1"), [18], (BidAwards.Mw, 0)),
            Flat(MeteredGeneration.Product, Pecan, "PECAN_GT1", 10),
            RealTimeCompleteness.WholeDay(Day));
        await Publish(Interval);
    }

    [Fact]
    public async Task A_published_adder_changes_no_statement_by_itself()
    {
        await LoadPrices(30);

        Assert.Equal([-300, -300, -300, -300], Amounts(await Initial()));
    }

    [Fact]
    public async Task Once_staff_say_that_the_prices_lack_it_the_adder_is_settled_audited_and_explained()
    {
        await LoadPrices(30);

        await Settled.Add(Staff, 1);

        var statement = await Initial();
        Assert.Equal([-300, -350, -300, -300], Amounts(statement));
        Assert.Equal(Caveat.AdderAdded | Caveat.NoMeterPrice, statement.Explain(Lines(statement)[1]).Caveats);
        Assert.Equal(
            [("RTSPP_LOADED", 30), ("RTRDP", 5)],
            statement.Explain(Lines(statement)[1]).Leaves.Where(
                leaf => leaf.Determinant.Unit == "$/MWh").Select(leaf => (leaf.Determinant.Code, leaf.Value)));
        Assert.Equal(2, statement.Totals.Single(total => total.ChargeType == "RTEIAMT").Notes.Count);
        Assert.Equal(1, await Use<Store>().Read(db => db.Set<AuditRecord>().CountAsync(record => record.Action == "price-adder.add")));
        await Assert.ThrowsAsync<RefusedException>(() => Settled.Add(Staff, 1));
    }

    [Fact]
    public async Task Prices_that_are_loaded_after_the_choice_do_not_get_the_adder_twice()
    {
        await LoadPrices(30);
        await Settled.Add(Staff, 1);

        await LoadPrices(35);

        var statement = await Initial();
        Assert.Equal(AdderUse.Lapsed, await Settled.Of(PecanViewer, 1));
        Assert.Equal(-350, Amounts(statement)[1]);
        Assert.Contains(Caveat.AdderLapsed.Describe()[0], statement.NotesOf(Lines(statement)[1]));
    }

    [Fact]
    public async Task A_run_that_is_published_in_place_of_another_replaces_its_adder()
    {
        await LoadPrices(30);
        await Settled.Add(Staff, 1);

        await Publish(Interval.Replace("ERS,,,,,", "ERS,,,,30,90", StringComparison.Ordinal));

        Assert.Equal(-370, Amounts(await Initial())[1]);
        await Assert.ThrowsAsync<RefusedException>(() => Settled.Add(Staff, 1));
    }

    [Fact]
    public async Task Taking_the_choice_back_settles_the_day_again()
    {
        await LoadPrices(30);
        await Settled.Add(Staff, 1);
        await Initial();

        await Settled.Remove(Staff, 1);
        await RunTimelineTo(Day.Plus(7).Start);

        var latest = await Latest();
        Assert.Equal((true, -300), (latest.Summary.IsResettlement, Amounts(latest)[1]));
    }

    [Fact]
    public async Task Only_staff_choose_and_only_about_prices_that_are_loaded()
    {
        await Assert.ThrowsAsync<NotAllowedException>(() => Settled.Add(PecanSubmitter, 1));
        await Assert.ThrowsAsync<NotAllowedException>(() => Settled.Remove(PecanSubmitter, 1));
        await Assert.ThrowsAsync<RefusedException>(() => Settled.Add(Staff, 1));
    }

    private static List<StatementLine> Lines(Statement statement) => [.. statement.Lines.Where(line => line.Charge.Code == "RTEIAMT")];

    private static List<decimal?> Amounts(Statement statement) => [.. Lines(statement).Select(line => line.Amount)];

    private static SentItem Flat(IntervalPosting posting, QseCode qse, string key, decimal value) =>
        new(new ItemId(posting, qse, key, Day), [posting.Row(new Hour(18), _ => value)]);

    private Task LoadPrices(decimal price) => Accept(Staff, Flat(RealTimePrices.Product, QseCode.None, "PECAN_RN", price));

    private async Task Publish(string interval)
    {
        var outcome = await Use<AdderDesk>().Upload(Staff, new SourceFile("interval.csv", Encoding.UTF8.GetBytes(interval)));
        await Use<AdderDesk>().Publish(Staff, outcome.Number.Value);
    }

    private async Task<Statement> Initial()
    {
        await RunTimelineTo(Day.Plus(5).Start + Duration.FromHours(7));
        return await Latest();
    }

    private async Task<Statement> Latest()
    {
        var issued = await Use<Statements>().OfQse(PecanViewer, Pecan);
        return await Use<Statements>().Open(
            PecanViewer, issued.Single(each => each is { Market: SettledMarket.RealTime, IsLatest: true }).Id);
    }
}
