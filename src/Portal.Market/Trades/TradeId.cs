namespace Portal.Market.Trades;

/// <summary>A trade: what the buyer's report and the seller's have in common.</summary>
public sealed record TradeId(TradeProduct Product, ItemKey Key, OperatingDay Day)
{
    public QseCode Buyer => new(Key[Product.Key.Count - 2]);

    public QseCode Seller => new(Key[Product.Key.Count - 1]);

    /// <summary>Null unless it is an AS trade.</summary>
    public AsType? Type => Product is AsTrade ? AsType.Find(Key[0]) : null;

    /// <summary>What is traded, as it reads in a sentence.</summary>
    public string Goods => Product switch
    {
        AsTrade => Type?.Title ?? Key[0],
        EnergyTrade => $"energy at {Key[0]}",
        _ => "capacity",
    };

    /// <param name="product">The kind of trade.</param>
    /// <param name="subject">The AS type's code or the Settlement Point; a capacity trade has neither.</param>
    /// <param name="buyer">The buyer.</param>
    /// <param name="seller">The seller.</param>
    /// <param name="day">The Operating Day.</param>
    public static TradeId Between(TradeProduct product, string subject, QseCode buyer, QseCode seller, OperatingDay day) =>
        new(product, product is CapacityTrade ? new ItemKey($"{buyer}", $"{seller}") : new ItemKey(product.Key[0].Normalise(subject), $"{buyer}", $"{seller}"), day);

    /// <summary>The trade that an item reports, if it is a report.</summary>
    public static TradeId? Of(ItemId report) => report.Product is TradeProduct product ? new TradeId(product, report.Key, report.Day) : null;

    public bool HasParty(QseCode qse) => !qse.IsNone && (qse == Buyer || qse == Seller);

    public QseCode CounterpartyOf(QseCode party) => party == Buyer ? Seller : Buyer;

    public ItemId ReportOf(QseCode party) => new(Product, party, Key, Day);

    /// <summary>"DRRS sold to QBAYOU".</summary>
    public string AsSeenBy(QseCode party) => party == Buyer ? $"{Goods} bought from {Seller}" : $"{Goods} sold to {Buyer}";
}
