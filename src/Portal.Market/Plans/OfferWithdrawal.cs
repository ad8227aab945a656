using Portal.Market.Offers;

namespace Portal.Market.Plans;

/// <summary>An Output Schedule that takes the place of its Resource's energy offer, as ERCOT's <c>deleteTPOs</c> asks.</summary>
internal static class OfferWithdrawal
{
    private static readonly Rule Replaces = new(
        "schedule.withdraws-offer", Rule.PortalsOwn, "An accepted schedule with deleteTPOs withdraws the energy offer from its hours.");

    /// <summary>The item, and after a schedule any withdrawal that it asks for.</summary>
    public static IEnumerable<SentItem> With(SentItem sent, MarketState market)
    {
        if (sent.WithdrawsOfferIn.Count == 0)
            return [sent];

        var (offer, rules) = (market.Book[sent.Id with { Product = EnergyOffer.Product }], market.Rulebook.For(sent.Id.Day));
        var open = sent.WithdrawsOfferIn.Where(hour => sent.Id.Product.IsOpen(rules, hour, market.Now));
        var hours = open.Where(hour => offer[hour] is not null).ToList();
        if (hours.Count == 0)
        {
            var none = Replaces.Warning("The schedule's open hours have no energy offer to withdraw.", "Leave deleteTPOs out.");
            return [sent with { ReadFindings = [.. sent.ReadFindings, none] }];
        }

        var withdrawal = new SentItem(offer.Id, [.. hours.Select(hour => EnergyOffer.Product.Row(hour))])
        {
            GivesWayTo = sent.Id,
            Locate = (_, _) => sent.Locate?.Invoke(null, null) ?? default,
        };
        return [sent, withdrawal];
    }

    /// <summary>A Resource is never left with neither.</summary>
    public static IEnumerable<Finding> Check(SentItem sent, BatchBook book) => sent.GivesWayTo is { } schedule && !book.IsPending(schedule)
        ? [Replaces.Error("The offer stays, since the schedule that was to replace it is rejected.", "Fix the schedule and send it again.")]
        : [];
}
