using Portal.Market.Offers;

namespace Portal.Market.DayAhead;

/// <summary>Reads what is bid or offered without a Resource.</summary>
internal static class DamOrders
{
    public static IEnumerable<DamOrder> Of(DayRules rules, Book book) =>
    [
        .. Energy(OrderKind.Bid, book.All(EnergyBid.Product, rules.Day), EnergyBid.Curve, EnergyBid.Style, EnergyBid.MultiHour, rules),
        .. Energy(OrderKind.Offer, book.All(EnergyOnlyOffer.Product, rules.Day), EnergyOnlyOffer.Curve, EnergyOnlyOffer.Style, EnergyOnlyOffer.MultiHour, rules),
        .. from bid in book.All(PtpBid.Product, rules.Day).InOrder()
           from run in Runs(bid, row => row.IsSet(PtpBid.MultiHour))
           let step = new Step(run.Row.Number(PtpBid.Mw) ?? 0, run.Row.Number(PtpBid.Price) ?? 0)
           select new DamOrder(OrderKind.Ptp, bid.Id.Qse, $"{bid.Id.Key}", bid.Id.Key[2], run.First, run.Count, [step]) { Source = bid.Id.Key[1] },
    ];

    public static IEnumerable<AsOnlyBlock> AsOnlyBlocks(OperatingDay day, Book book) =>
        from offer in book.All(AsOnlyOffer.Product, day).InOrder()
        from row in offer.Rows
        from block in AsOnlyOffer.Blocks
        where row.Number(block.Mw) > 0
        let step = new Step(row.Number(block.Mw) ?? 0, row.Number(block.Price) ?? 0)
        select new AsOnlyBlock(offer.Id.Qse, $"{offer.Id.Key}", day.IndexOf(row.Hour), block.Mw.Group, AsOnlyOffer.Types[offer.Id.Key[0]].ToReserve(), step);

    private static IEnumerable<DamOrder> Energy(OrderKind kind, IEnumerable<Item> items, CurveColumns curve, Column style, Column multiHour, DayRules rules) =>
        from item in items.InOrder()
        from run in Runs(item, row => row.IsSet(multiHour) && row.Text(style) is "F" or "V")
        let steps = CurveSteps.Between(curve.Read(run.Row), 0, Cell.Largest, rules)
        where steps.Count > 0
        select new DamOrder(kind, item.Id.Qse, $"{item.Id.Key}", item.Id.Key[0], run.First, run.Count, steps) { IsFixed = run.Row.Text(style) == "F" };

    /// <summary>A multi-hour block is consecutive hours that are marked so and have the same terms.</summary>
    private static List<(HourRow Row, int First, int Count)> Runs(Item item, Func<HourRow, bool> isMultiHour)
    {
        var runs = new List<(HourRow Row, int First, int Count)>();
        foreach (var row in item.Rows)
        {
            var hour = item.Id.Day.IndexOf(row.Hour);
            if (runs is [.., var last] && last.First + last.Count == hour && isMultiHour(row) && row.HasSameValuesAs(last.Row))
                runs[^1] = last with { Count = last.Count + 1 };
            else
                runs.Add((row, hour, 1));
        }

        return runs;
    }
}
