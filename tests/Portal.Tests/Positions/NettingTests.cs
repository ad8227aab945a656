using Portal.Market.Positions;
using Portal.Market.Trades;

namespace Portal.Tests.Positions;

public sealed class NettingTests
{
    private static readonly Qse[] Qses = [.. "ABCD".Select(letter => new Qse(new QseCode($"Q{letter}")))];

    [Theory]
    [InlineData(1, "2026-12-16")]
    [InlineData(2, "2027-03-14")]
    [InlineData(3, "2026-11-01")]
    public void Whatever_is_reported_confirmed_trades_net_to_zero_across_qses(int seed, string date)
    {
        var (random, day) = (new Random(seed), OperatingDay.Parse(date));
        var reports = (
            from buyer in Qses
            from seller in Qses.Except([buyer])
            from type in AsType.All
            from side in new[] { buyer, seller }
            where random.Next(5) > 0
            let id = TradeId.Between(AsTrade.Product, type.Code, buyer.Code, seller.Code, day).ReportOf(side.Code)
            select new Item(id, [.. day.Hours.Where(_ => random.Next(5) > 0).Select(hour => Row(random, hour))], 1)).ToList();
        var market = new MarketState(new Rulebook(), new Registry(Qses, []), new Snapshot(reports), day.Start + Duration.FromHours(random.Next(24)));

        var positions = Qses.Select(qse => PositionSheet.Of(qse.Code, day, market)).SelectMany(sheet => sheet.Rules.Services.SelectMany(sheet.Hourly)).ToList();

        Assert.All(
            positions.SelectMany(position => position.Parts, (position, part) => (position.Hour, part)).GroupBy(each => (each.Hour, each.part.Type)),
            same => Assert.Equal(0, same.Sum(each => each.part.Net)));
        var agreed = reports.SelectMany(report => report.Rows.Where(row => row[AsTrade.Product.Ended].IsEmpty), (report, row) => (report.Id.Key, row.Hour, Mw: row.Number(AsTrade.Mw)))
            .CountBy(terms => terms).Where(terms => terms.Value == 2).Sum(terms => terms.Key.Mw);
        Assert.True(agreed > 0);
        Assert.Equal(agreed, positions.Sum(position => position.Bought));
        Assert.Equal(agreed, Trade.All(AsTrade.Product, day, market).SelectMany(trade => trade.Confirmed).Sum(AsTrade.Product.AverageMw));
    }

    private static HourRow Row(Random random, Hour hour) => AsTrade.Product.Flat(hour, random.Next(3) * 12.3m)
        .With((AsTrade.Product.Ended, random.Next(9) switch { 0 => Ending.Void, 1 => Ending.Declined, 2 => Ending.Withdrawn, _ => null }));
}
