using Portal.Market.Offers;
using Portal.Market.Plans;
using Portal.Market.Postings;

namespace Portal.Formats.Xml.Messages;

/// <summary>What ERCOT says of a Resource's award and the posting does not.</summary>
internal sealed class AwardDetails(MarketState market, OperatingDay day)
{
    private readonly Book atClose = market.Book.Before(market.Rulebook.For(day).Deadlines.DamCloses);

    public string? TrainOf(ItemId award) => market.Registry.ResourceOf(award)?.Train;

    /// <summary>A Resource that the DAM did not run is off-line if it offered the service only so, or else if its COP says so.</summary>
    public bool IsOffLine(ItemId award, HourRow row, Qualification service)
    {
        if (row.IsSet(ResourceAwards.Committed) || row.Number(ResourceAwards.Energy) is not (null or 0))
            return false;
        var (offLine, onLine) = (Offered(AsOffer.Offline), Offered(AsOffer.Online));
        return offLine != onLine
            ? offLine
            : ResourceStatus.Find(AsCleared(Cop.Product, award.Key)?.Text(Cop.Status))?.Availability == Availability.OffLine;

        bool Offered(string kind) =>
            AsCleared(AsOffer.Product, new ItemKey(award.Key[0], kind)) is { } offer
            && AsOffer.Blocks.SelectMany(block => block.Prices).Any(price => price.Key.Needs == service && !offer[price.Value].IsEmpty);

        // Offers and plans change after the DAM. Those of a day that staff loaded later are all there is to go by.
        HourRow? AsCleared(Product product, ItemKey key)
        {
            var wasPlanned = atClose[award with { Product = Cop.Product }].Version > 0;
            return (wasPlanned ? atClose : market.Book)[award with { Product = product, Key = key }][row.Hour];
        }
    }
}
