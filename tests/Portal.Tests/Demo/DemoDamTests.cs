using Portal.Application.Access;
using Portal.Application.Demo;
using Portal.Application.Files;
using Portal.Application.Items;
using Portal.Application.Trades;
using Portal.Clearing.Dam;
using Portal.Market.DayAhead;
using Portal.Market.DayAhead.Explaining;
using Portal.Market.DayAhead.Publishing;
using Portal.Market.Offers;
using Portal.Tests.Cases;

namespace Portal.Tests.Demo;

public sealed class DemoDamTests(SeededDemo demo) : IClassFixture<SeededDemo>
{
    private static readonly OperatingDay Wednesday = new(2026, 12, 16);
    private static readonly Actor Submitter = DemoCast.Submitter(DemoCast.Pecan);

    [Fact]
    public async Task On_the_tour_the_peakers_off_line_block_goes_to_the_service_that_earns_most()
    {
        await Send("tour-drrs");
        var waiting = await demo.Market.Use<TradeBlotter>().Awaiting(Submitter, DemoCast.Pecan);
        foreach (var trade in waiting)
            await demo.Market.Use<TradeDesk>().Confirm(Submitter, trade);

        var (day, solution, _) = await Clear(Wednesday);

        var block = day.Units.Single(unit => unit.Name == "PECAN_GT2")
            .Hours[20].Blocks.Single(block => block.State == BlockState.OffLine && block.Number == 1);
        var margins = block.Prices.ToDictionary(price => price.Key, price => solution.Hours[20].Mcpc[price.Key.ToService()] - price.Value);
        var held = solution.Units.Single(award => (award.Unit, award.Hour) == ("PECAN_GT2", 20))
            .Blocks.Where(award => award.Offer == block.Offer).ToList();
        Assert.Contains(held, award => award.Reserve == Reserve.NonSpin);
        Assert.All(held, award => Assert.InRange(margins.Values.Max() - margins[award.Reserve], 0, 0.02m));
    }

    [Fact]
    public async Task A_typo_in_HSL_with_an_offer_to_match_wins_only_the_rating_and_is_told_so()
    {
        await Send("hsl-typo");
        var (day, curve) = (Wednesday.Next, EnergyOffer.Curve.Points[0]);
        var offer = new Item(new ItemId(EnergyOffer.Product, DemoCast.Pecan, "PECAN_GT2", day),
            [EnergyOffer.Product.Row(new Hour(9), (curve.Mw, 480), (curve.Price, 1))]);
        var (bid, point) = (EnergyBid.Product, EnergyBid.Curve.Points[0]);
        var load = new Item(new ItemId(bid, DemoCast.Pecan, "LZ_WEST/ALL", day),
            [bid.Row(new Hour(9), (EnergyBid.Style, "V"), (point.Mw, 900), (point.Price, 900))]);

        var (input, solution, market) = await Clear(day, offer, load);

        var why = Assert.Single(new ClearedMarket(day, input, solution).Explain(offer, market));
        Assert.InRange(why.AwardedMw, 1, 50);
        Assert.EndsWith("The DAM held the COP's HSL of 480 MW to the registered 50 MW.", why.Reason);
    }

    [Fact]
    public async Task Bids_of_a_billion_MW_that_were_stored_before_the_limit_clear_to_the_limit_and_are_published()
    {
        var lines = System.Text.Encoding.UTF8.GetString(CaseFiles.Read("billion-mw-ptp", "market").Content)
            .Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Item[] bids =
        [
            .. from cells in lines.Skip(1).Select(line => line.Trim().Split(','))
               let row = PtpBid.Product.Row(
                   Hour.Parse(cells[1]), (PtpBid.Mw, decimal.Parse(cells[5])), (PtpBid.Price, decimal.Parse(cells[6])))
               select new Item(new ItemId(PtpBid.Product, DemoCast.Pecan, new ItemKey(cells[2], cells[3], cells[4]), Wednesday), [row]),
        ];

        var (input, solution, market) = await Clear(Wednesday, bids);

        var postings = Publication.Of(market.Rulebook.For(Wednesday), input, solution).Replacing(market.Book);
        Assert.DoesNotContain(Validator.Check(postings, market), verdict => verdict.Status == ItemStatus.Rejected);
        var why = Assert.Single(new ClearedMarket(Wednesday, input, solution).Explain(bids[0], market));
        Assert.Equal(20_000, why.AwardedMw);
        Assert.Contains("at most 20,000.0 MW", why.Reason);
    }

    private async Task Send(string name)
    {
        var file = CaseFiles.Read(name, "market");
        Assert.Equal(0, (await demo.Market.Use<Uploads>().Submit(Submitter, file.Name, file.Content, Channel.Browser)).Rejected);
    }

    /// <summary>Clears what is stored for the day, with some items that were never validated, and has the checker agree.</summary>
    private async Task<(DamCase Case, DamSolution Solution, MarketState Market)> Clear(OperatingDay day, params Item[] more)
    {
        var market = await demo.Market.Use<MarketReader>().Read(stored => stored with
        {
            Book = new Snapshot([.. Products.All.SelectMany(product => stored.Book.All(product, day.Previous)
                .Concat(stored.Book.All(product, day))), .. more]),
        });
        var input = DamCases.Of(day, market);
        var solution = DamClearing.Clear(input, smallMarket: 0);
        Assert.Empty(DamChecker.Violations(input, solution));
        return (input, solution, market);
    }
}
