using Portal.Market.Postings;

namespace Portal.Market.DayAhead.Publishing;

/// <summary>A cleared day as the postings that tell it (4.5.2). An offer or a bid that won nothing has no posting.</summary>
public sealed class Publication
{
    private static readonly Product[] Kinds =
    [
        ResourceAwards.Product, BidAwards.Product, OfferAwards.Product, PtpAwards.Product, AsOnlyAwards.Product,
        SettlementPointPrices.Product, ClearingPrices.Product, AwardTotals.Product,
    ];

    private readonly OperatingDay day;
    private readonly Dictionary<ItemId, HourRow?[]> rows = [];

    private Publication(OperatingDay day) => this.day = day;

    public IReadOnlyList<Item> Items => [.. rows.Select(item => new Item(item.Key, [.. item.Value.OfType<HourRow>()]))];

    /// <summary>What an aborted DAM leaves.</summary>
    public static Publication Nothing(OperatingDay day) => new(day);

    public static Publication Of(DayRules rules, DamCase cleared, DamSolution solution)
    {
        var publication = new Publication(rules.Day);
        foreach (var (hour, prices) in solution.Hours.Index())
            publication.AddHour(hour, prices, rules);
        var units = cleared.Units.ToDictionary(unit => unit.Name);
        foreach (var award in solution.Units)
            publication.AddUnit(units[award.Unit], award);
        foreach (var (order, mw) in cleared.Orders.Zip(solution.Orders).Where(award => award.Second > 0))
            publication.AddOrder(order, mw);
        foreach (var (block, mw) in cleared.AsOnlyBlocks.Zip(solution.AsOnlyBlocks).Where(award => award.Second > 0))
            publication.AddAsOnly(block, mw);
        return publication;
    }

    /// <summary>What must be sent for the day's postings to become these and no others. An item that is already right keeps its version.</summary>
    public IReadOnlyList<SentItem> Replacing(Book book)
    {
        var standing = Kinds.SelectMany(kind => book.All(kind, day)).ToDictionary(item => item.Id);
        return
        [
            .. from item in Items
               let before = standing.GetValueOrDefault(item.Id)
               where before is null || before.ChangesTo(item).Count > 0
               select new SentItem(item.Id, [.. day.Hours.Select(hour => item[hour] ?? item.Id.Product.Row(hour))]),
            .. standing.Keys.Where(id => !rows.ContainsKey(id)).Select(SentItem.Cancelling),
        ];
    }

    private static Column ColumnOf(Reserve reserve) => reserve == Reserve.EcrsManual ? ResourceAwards.ManualEcrs : ResourceAwards.Services[reserve.ToQualification()];

    private void AddHour(int hour, ClearedHour cleared, DayRules rules)
    {
        foreach (var (point, price) in cleared.Prices)
            Add(Public(SettlementPointPrices.Product, point), hour, SettlementPointPrices.Price, price);

        // A service that nobody was asked for cost nothing.
        foreach (var service in rules.Services)
            Add(Public(ClearingPrices.Product), hour, ClearingPrices.Mcpc[service], cleared.Mcpc.GetValueOrDefault(service));
        if (cleared.UnderFrequencyLoadMcpc is { } own)
            Add(Public(ClearingPrices.Product), hour, ClearingPrices.UnderFrequencyLoad, own);

        foreach (var total in rules.Services.Select(service => AwardTotals.Services[service]).Concat([AwardTotals.Sold, AwardTotals.Bought, AwardTotals.Ptp]))
            AddToTotal(hour, total, 0);
    }

    private void AddUnit(DamUnit unit, UnitAward award)
    {
        var id = new ItemId(ResourceAwards.Product, unit.Qse, unit.Name, day);
        if (award.IsOn && unit.Hours[award.Hour]?.Commitment == Commitment.Offered)
            Edit(id, award.Hour, row => row.With((ResourceAwards.Committed, "Y")));
        if (award.Energy != 0)
        {
            Add(id, award.Hour, ResourceAwards.Energy, award.Energy);
            AddToTotal(award.Hour, award.Energy > 0 ? AwardTotals.Sold : AwardTotals.Bought, Math.Abs(award.Energy));
        }

        foreach (var block in award.Blocks)
        {
            Add(id, award.Hour, ColumnOf(block.Reserve), block.Mw);
            AddToTotal(award.Hour, AwardTotals.Services[block.Reserve.ToService()], block.Mw);
        }
    }

    private void AddOrder(DamOrder order, decimal mw)
    {
        (Product Product, Column Award, Column Total) posting = order.Kind switch
        {
            OrderKind.Bid => (BidAwards.Product, BidAwards.Mw, AwardTotals.Bought),
            OrderKind.Offer => (OfferAwards.Product, OfferAwards.Mw, AwardTotals.Sold),
            _ => (PtpAwards.Product, PtpAwards.Mw, AwardTotals.Ptp),
        };
        foreach (var hour in Enumerable.Range(order.FirstHour, order.HourCount))
        {
            Add(new ItemId(posting.Product, order.Qse, order.Key, day), hour, posting.Award, mw);
            AddToTotal(hour, posting.Total, mw);
        }
    }

    private void AddAsOnly(AsOnlyBlock block, decimal mw)
    {
        var id = new ItemId(AsOnlyAwards.Product, block.Qse, block.Key, day);
        Add(id, block.Hour, AsOnlyAwards.Mw, mw);
        Add(id, block.Hour, AsOnlyAwards.Blocks[block.Number - 1], mw);
        AddToTotal(block.Hour, AwardTotals.Services[block.Reserve.ToService()], mw);
    }

    private ItemId Public(Product product, ItemKey key = default) => new(product, QseCode.None, key, day);

    private void AddToTotal(int hour, Column total, decimal mw) => Add(AwardTotals.On(day), hour, total, mw);

    private void Add(ItemId id, int hour, Column column, decimal value) =>
        Edit(id, hour, row => row.With((column, Cell.Computed((row.Number(column) ?? 0) + value))));

    private void Edit(ItemId id, int hour, Func<HourRow, HourRow> edit)
    {
        if (!rows.TryGetValue(id, out var hours))
            rows[id] = hours = new HourRow?[day.Hours.Length];
        hours[hour] = edit(hours[hour] ?? id.Product.Row(day.Hours[hour]));
    }
}
