namespace Portal.Market.Trades;

/// <summary>What every report of a trade must be.</summary>
internal static class TradeRules
{
    private const string Sections = "4.4.1.1(1), 4.4.2.1(1), 4.4.7.3.1(1)";

    private static readonly Rule Party = new("trade.party", Sections, "A trade is reported by its buyer or its seller.");
    private static readonly Rule Counterparty = new("trade.counterparty", Sections, "The counterparty is another registered QSE.");
    private static readonly Rule Quantity = new("trade.negative", Sections, "A traded quantity is not negative.");
    private static readonly Rule StillVoid = new("trade.void", Rule.PortalsOwn, "An hour that the counterparty withdrew or declined counts only when it is reported afresh.");

    public static IEnumerable<Finding> Check(TradeProduct product, ItemCheck check)
    {
        if (PartyFault(new TradeId(product, check.Id.Key, check.Id.Day), check) is { } fault)
            yield return fault;

        foreach (var row in check.Hours)
        {
            foreach (var column in product.Terms.Where(column => row.Number(column) < 0))
                yield return Quantity.Error($"{Say.Mw(row.Number(column))} is negative.", "To trade the other way, swap the buyer and the seller.").At(row, column, 0);

            if (row.Text(product.Ended) == Ending.Void && !(check.Standing[row.Hour] is { } before && product.HaveSameTerms(before, row)))
                yield return StillVoid.Warning("This hour is marked VOID, so its new terms do not count.", "Clear Ended to report it again.").At(row, product.Ended);
        }
    }

    private static Finding? PartyFault(TradeId trade, ItemCheck check)
    {
        // A name that is no name, or a reporter that is no QSE, is already refused.
        var reporter = check.Id.Qse;
        if (!KeyColumn.IsName($"{trade.Buyer}") || !KeyColumn.IsName($"{trade.Seller}") || check.Registry.Find(reporter) is null)
            return null;

        if (!trade.HasParty(reporter))
            return Party.Error($"{reporter} is neither the buyer nor the seller.", $"Name {reporter} as one of them, or leave the trade to {trade.Buyer} and {trade.Seller}.") with { Field = "QSE", Value = $"{reporter}" };

        var other = trade.CounterpartyOf(reporter);
        var column = reporter == trade.Buyer ? TradeProduct.Seller : TradeProduct.Buyer;
        var fault = other == reporter ? Counterparty.Error($"{reporter} is both the buyer and the seller.", "Name the other QSE.")
            : check.Registry.Find(other) is null ? Counterparty.Error($"{Say.Quoted($"{other}")} is not a registered QSE.", "Check the spelling with your counterparty.")
            : trade.Key[trade.Product.Key.Count - 2] != $"{trade.Buyer}" || trade.Key[trade.Product.Key.Count - 1] != $"{trade.Seller}"
                ? Counterparty.Error("The buyer and the seller are not written as they are registered.", $"Write {trade.Buyer} and {trade.Seller}.")
            : null;
        return fault is null ? null : fault with { Field = column.Name, Value = $"{other}" };
    }
}
