namespace Portal.Market.FirmFuel.Procurement;

/// <summary>A qualified bid, as the selection sees it.</summary>
public sealed record StackedBid(long Number, decimal Mw, decimal Price);

/// <summary>Whole bids taken together for one winter.</summary>
public sealed record Selection(IReadOnlyList<StackedBid> Bids, Pricing Pricing)
{
    public decimal Mw => Bids.Sum(bid => bid.Mw);

    /// <summary>For a whole winter.</summary>
    public decimal Cost => Bids.Sum(bid => bid.Mw * PricePaid(bid));

    public decimal PricePaid(StackedBid bid) => Pricing == Pricing.Uniform ? Bids.Max(each => each.Price) : bid.Price;
}

/// <summary>One winter's qualified bids, cheapest first; at one price, in the order given.</summary>
public sealed class MeritOrder(RfpTerms rfp, Winter winter, IEnumerable<StackedBid> bids)
{
    private Selection? recommended;

    public Winter Winter => winter;

    public IReadOnlyList<StackedBid> Bids { get; } = [.. bids.OrderBy(bid => bid.Price)];

    /// <summary>The least-cost set that reaches the target within the budget, or else the most MW that the budget buys.</summary>
    public Selection Recommended => recommended ??= Recommend();

    public Selection Take(IEnumerable<Pick> picks) => new([.. Bids.Where(bid => picks.Contains(new Pick(winter, bid.Number)))], rfp.Pricing);

    /// <summary>
    /// An exact knapsack: it keeps the cheapest set for each total of MW, and totals go in tenths, so there are at most ten to a MW.
    /// Bids join in price order, so under a uniform price the one that joins last sets it.
    /// </summary>
    private Selection Recommend()
    {
        var cheapest = new Dictionary<decimal, Basket> { [0] = new(0, 0, null, null) };
        foreach (var bid in Bids)
        {
            foreach (var basket in cheapest.Values.Where(basket => basket.Mw < rfp.TargetMw).ToList())
            {
                var mw = basket.Mw + bid.Mw;
                var cost = rfp.Pricing == Pricing.Uniform ? mw * bid.Price : basket.Cost + (bid.Mw * bid.Price);
                if (cost <= rfp.Budget && (!cheapest.TryGetValue(mw, out var rival) || cost < rival.Cost))
                    cheapest[mw] = new Basket(mw, cost, bid, basket);
            }
        }

        var best = cheapest.Values.OrderByDescending(basket => Math.Min(basket.Mw, rfp.TargetMw)).ThenBy(basket => basket.Cost).ThenByDescending(basket => basket.Mw).First();
        var chosen = new Stack<StackedBid>();
        for (var basket = best; basket is { Last: { } last }; basket = basket.Rest)
            chosen.Push(last);
        return new Selection([.. chosen], rfp.Pricing);
    }

    private sealed record Basket(decimal Mw, decimal Cost, StackedBid? Last, Basket? Rest);
}
