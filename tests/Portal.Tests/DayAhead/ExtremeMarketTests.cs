using Portal.Clearing.Dam;
using Portal.Market.DayAhead;
using Portal.Market.DayAhead.Explaining;
using Portal.Market.DayAhead.Publishing;
using Portal.Market.Settlement;

namespace Portal.Tests.DayAhead;

public sealed class ExtremeMarketTests
{
    private const int Seeds = 48;

    // An ordinary day, a 25-hour day, a 23-hour day, and one before RTC+B.
    private static readonly OperatingDay[] Days = [new(2026, 12, 16), new(2026, 11, 1), new(2027, 3, 14), new(2025, 6, 10)];

    [Fact]
    public void Whatever_is_accepted_clears_and_publishes_and_settles() => Assert.All(Enumerable.Range(0, Seeds), seed =>
    {
        var (day, market) = (Days[seed % Days.Length], Drawn(seed).State);
        var input = DamCases.Of(day, market);

        var solution = DamClearing.Clear(input);
        Assert.Empty(DamChecker.Violations(input, solution));

        var published = Posted(market, Publication.Of(market.Rulebook.For(day), input, solution).Replacing(market.Book));
        var final = Posted(published, FinalObligations.Changes(day, published));
        var explained = new ClearedMarket(day, input, solution);
        Assert.NotEmpty(((Snapshot)market.Book).Items.SelectMany(item => explained.Explain(item, market)).ToList());

        var amounts = DaySettlement.Of(SettledMarket.DayAhead, day, final).Amounts(DaySettlement.Charges(SettledMarket.DayAhead));
        var bought = input.Orders.Zip(solution.Orders).Where(award => award.First.Kind == OrderKind.Ptp).SelectMany(award =>
            solution.Hours.Skip(award.First.FirstHour).Take(award.First.HourCount)
                .Select(hour => award.Second * (hour.Prices[award.First.Point] - hour.Prices[award.First.Source])));
        Assert.InRange(
            amounts.Where(amount => amount.Charge.Code == "DARTOBLAMT").Sum(amount => amount.Value.Value) - bought.Sum(), -0.1m, 0.1m);
    });

    [Fact]
    public void Every_kind_of_offer_and_bid_is_among_those_accepted() => Assert.Empty(Products.All
        .Where(product => product is { EntersDam: true, Family: ProductFamily.Offers or ProductFamily.Bids })
        .Except(Enumerable.Range(0, 8).SelectMany(seed => Drawn(seed).Accepted).Select(item => item.Id.Product)));

    private static ExtremeMarket Drawn(int seed) =>
        new(seed, Days[seed % Days.Length], seed / Days.Length % 2 == 0 ? Profile.Proposed : Profile.Adopted, isOld: seed % 3 == 2);

    private static MarketState Posted(MarketState market, IReadOnlyList<SentItem> postings)
    {
        var verdicts = Validator.Check(postings, market);
        Assert.DoesNotContain(verdicts.SelectMany(verdict => verdict.Findings), finding => finding.IsError);
        return market with { Book = new Snapshot([.. ((Snapshot)market.Book).Items, .. verdicts.Select(verdict => verdict.Proposed)]) };
    }
}
