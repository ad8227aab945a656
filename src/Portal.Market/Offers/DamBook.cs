using Portal.Market.Plans;

namespace Portal.Market.Offers;

/// <summary>What the DAM reads of the items that were active at its close.</summary>
internal sealed class DamBook(MarketState atClose, DayRules rules) : Book
{
    private readonly Book active = atClose.Book.ActiveAt(rules.Deadlines.DamCloses);

    public override Item this[ItemId id] => id.Day == rules.Day ? Taken(atClose.Book[id]) : atClose.Book[id];

    public override IEnumerable<Item> All(Product product, OperatingDay day, QseCode? qse = null) => day == rules.Day
        ? atClose.Book.All(product, day, qse).Select(Taken).Where(item => item.Rows.Count > 0)
        : atClose.Book.All(product, day, qse);

    public override Book Before(Instant moment) => atClose.Book.Before(moment);

    /// <summary>Why the DAM does not read an hour of an offer or bid; null when it does.</summary>
    public string? WhyLeftOut(ItemId id, HourRow row)
    {
        if (Expiration.Of(id.Product, row) is { } expired && expired < rules.Deadlines.DamCloses)
            return $"It expired at {TimeCell.Write(expired)}, before the DAM closed.";
        if (id.Product is not (AsOffer or DrrsOffer))
            return null;

        if (IsStorage(id))
        {
            var isOut = CopHour.Of(Own(id, Cop.Product), row.Hour)?.Status is { IsOut: true };
            return isOut && id.Product is DrrsOffer ? "The COP had the Resource out, so it could not carry DRRS." : null;
        }

        var sharesCapacity = id.Product is DrrsOffer || id.Key[1] != AsOffer.Offline;
        return sharesCapacity && Own(id, EnergyOffer.Product)[row.Hour] is { } energy && EnergyOffer.IsExclusive(energy)
            ? "The hour's energy offer is exclusive (EXC) of Ancillary Services."
            : null;
    }

    public Item Taken(Item item)
    {
        if (Expiration.ColumnOf(item.Id.Product) is not null)
            return item with { Rows = [.. item.Rows.Where(row => WhyLeftOut(item.Id, row) is null)] };

        // An ESR that offers is taken to be on-line, whatever its COP says (4.4.7.2(8), 4.4.9.7(3)).
        return item.Id.Product is Cop && rules.IsRtcB && IsStorage(item.Id)
            ? item with { Rows = [.. item.Rows.Select(row => new CopHour(row).Status is { IsOut: true } ? row.With((Cop.Status, "ON")) : row)] }
            : item;
    }

    private bool IsStorage(ItemId id) => atClose.Registry.On(rules.Day).Find(id.Qse, id.Key[0]) is { Kind: ResourceKind.Storage };

    private Item Own(ItemId id, Product product) => active[id with { Product = product, Key = id.Key[0] }];
}
