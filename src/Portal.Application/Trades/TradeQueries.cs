using Portal.Application.Items;
using Portal.Market.Trades;

namespace Portal.Application.Trades;

internal static class TradeQueries
{
    /// <summary>The trades to which a QSE is party, whichever side reported them. It finds them by key, so that no other trade's hours are read.</summary>
    public static async Task<List<Trade>> TradesOf(this PortalDbContext db, QseCode qse, IReadOnlyList<OperatingDay> days, MarketState market)
    {
        var (codes, name) = (TradeProduct.All.Select(product => product.Code).ToList(), qse.ToString());
        var reported = await db.Versions()
            .Where(version => days.Contains(version.Day) && codes.Contains(version.Product) && version.Status == ItemStatus.Accepted && version.Key.Contains(name))
            .Select(version => new { version.Product, version.Key, version.Day })
            .Distinct()
            .ToListAsync();
        return
        [
            .. from report in reported
               join product in TradeProduct.All on report.Product equals product.Code
               let id = new TradeId(product, report.Key, report.Day)
               where id.HasParty(qse)
               let trade = Trade.Of(id, market)
               where trade.Hours.Count > 0
               orderby id.Day, product.Rank, report.Key
               select trade,
        ];
    }

    /// <summary>The trade's page, relative to the portal's root. An accepted key needs no escaping.</summary>
    public static string Link(this TradeId trade) => $"trades/{trade.Product.Code}?day={trade.Day}&key={trade.Key}";
}
