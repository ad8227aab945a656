namespace Portal.Market.Trades;

/// <summary>In the order that they need attention.</summary>
public enum TradeState
{
    TermsDiffer,
    Waiting,
    Confirmed,
    Lapsed,
    Declined,
    Withdrawn,
}

/// <summary>One hour of a trade. Each hour is confirmed, or not, by itself.</summary>
/// <param name="Hour">The hour.</param>
/// <param name="Buyer">What the buyer reported.</param>
/// <param name="Seller">What the seller reported.</param>
/// <param name="State">What the two come to.</param>
/// <param name="Party">Who is waited for, let it lapse, declined or withdrew; nobody where both reported terms.</param>
/// <param name="IsOpen">Whether it can still change.</param>
/// <param name="Closes">Its deadline.</param>
public sealed record TradeHour(Hour Hour, HourRow? Buyer, HourRow? Seller, TradeState State, QseCode Party, bool IsOpen, Instant? Closes)
{
    /// <summary>Not confirmed, but it still could be.</summary>
    public bool IsPending => State is TradeState.Waiting or TradeState.TermsDiffer;

    /// <summary>Null when neither side has ever put terms to the hour.</summary>
    internal static TradeHour? Match(TradeId trade, Hour hour, HourRow? buyer, HourRow? seller, DayRules rules, Instant now)
    {
        var product = trade.Product;
        var isOpen = product.IsOpen(rules, hour, now);
        var (buys, sells) = (product.IsLive(buyer), product.IsLive(seller));
        if (buys && sells && buyer is not null && seller is not null)
            return Is(product.HaveSameTerms(buyer, seller) ? TradeState.Confirmed : isOpen ? TradeState.TermsDiffer : TradeState.Lapsed, QseCode.None);
        if (buys || sells)
            return Is(isOpen ? TradeState.Waiting : TradeState.Lapsed, buys ? trade.Seller : trade.Buyer);

        return (buyer?.Text(product.Ended), seller?.Text(product.Ended)) switch
        {
            (null, null) => null,
            (Ending.Declined, _) => Is(TradeState.Declined, trade.Buyer),
            (_, Ending.Declined) => Is(TradeState.Declined, trade.Seller),
            (Ending.Withdrawn, _) or (_, Ending.Void) => Is(TradeState.Withdrawn, trade.Buyer),
            _ => Is(TradeState.Withdrawn, trade.Seller),
        };

        TradeHour Is(TradeState state, QseCode party) => new(hour, buyer, seller, state, party, isOpen, product.Closes(rules, hour));
    }
}
