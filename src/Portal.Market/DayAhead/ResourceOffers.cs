using Portal.Market.Offers;
using Portal.Market.Plans;

namespace Portal.Market.DayAhead;

/// <summary>One Resource's plan and offers for a day.</summary>
internal sealed class ResourceOffers(Resource resource, OperatingDay day, Book book)
{
    private readonly Item drrs = book[new ItemId(DrrsOffer.Product, resource.Qse, resource.Name, day)];
    private readonly Item[] services = [.. (AsOffer.Kind.Codes ?? []).Select(kind => book[new ItemId(AsOffer.Product, resource.Qse, new ItemKey(resource.Name, kind), day)])];

    public Item Plan { get; } = book[new ItemId(Cop.Product, resource.Qse, resource.Name, day)];

    public Item Energy { get; } = book[new ItemId(EnergyOffer.Product, resource.Qse, resource.Name, day)];

    /// <summary>Where there is no energy curve, a DRRS offer's price stands as the curve for its capacity.</summary>
    public IReadOnlyList<CurvePoint> Curve(Hour hour, decimal hsl) =>
        Energy[hour] is { } offer && EnergyOffer.Curve.Read(offer) is { Count: > 0 } curve ? curve
        : !resource.IsLoad && drrs[hour] is { } row ? [new CurvePoint(Math.Min(row.Number(DrrsOffer.Mw) ?? 0, hsl), row.Number(DrrsOffer.OfferPrice) ?? 0)]
        : [];

    public IEnumerable<ReserveBlock> Blocks(Hour hour)
    {
        foreach (var offer in services)
        {
            if (offer[hour] is not { } row)
                continue;
            var continues = row.IsSet(AsOffer.MultiHour) && day.IndexOf(hour) is > 0 and var index && offer[day.Hours[index - 1]]?.HasSameValuesAs(row) == true;
            var kind = offer.Id.Key[1];
            foreach (var block in AsOffer.Blocks.Where(block => row.Number(block.Mw) > 0))
            {
                var prices = block.Prices.Where(price => row.Number(price.Value) is not null && resource.IsQualifiedFor(price.Key.Needs))
                    .ToDictionary(price => price.Key.Needs.ToReserve(resource.Kind), price => row.Number(price.Value) ?? 0);
                yield return new ReserveBlock(kind, block.Number, kind == AsOffer.Offline ? BlockState.OffLine : BlockState.OnLine, row.Number(block.Mw) ?? 0, prices)
                {
                    IsFixed = row.IsSet(block.IsFixed),
                    ContinuesBlock = continues,
                };
            }
        }

        if (drrs[hour] is { } offered && resource.IsQualifiedFor(Qualification.Drrs))
        {
            var price = new Dictionary<Reserve, decimal> { [Reserve.Drrs] = offered.Number(DrrsOffer.CapacityPrice) ?? 0 };
            yield return new ReserveBlock(ReserveBlock.DrrsOffer, 1, BlockState.Either, offered.Number(DrrsOffer.Mw) ?? 0, price);
        }
    }
}
