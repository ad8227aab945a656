using System.Security.Cryptography;
using System.Text;
using Portal.Market.Postings;
using Portal.Market.Settlement;
using Portal.Market.Settlement.RealTime;

namespace Portal.Market.PriceAdders;

/// <summary>
/// Staff's word that an interval's loaded prices lack the adders. It holds only for those very prices:
/// any loaded later may be ERCOT's, which have the adders already.
/// </summary>
/// <param name="Prices">A digest of the prices that it was given about.</param>
public sealed record AdderChoice(string Prices)
{
    private static readonly IntervalPosting[] Postings =
        [RealTimePrices.Product, RealTimeClearingPrices.Product, FinerPrices.OfZones, FinerPrices.OfMeters, FinerPrices.OfResources];

    /// <summary>Null while the interval has no price.</summary>
    public static AdderChoice? About(RealTimeInterval interval, Book book)
    {
        var prices =
            from posting in Postings
            from item in book.All(posting, interval.Day)
            let price = item[interval.Hour]?.Number(posting.Intervals[interval.Number - 1])
            where price is not null
            select $"{posting.Code} {item.Id.Key} {Say.Plain(price.GetValueOrDefault())}";
        var text = string.Join('\n', prices.Order(StringComparer.Ordinal));
        return text.Length == 0 ? null : new AdderChoice(Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(text))));
    }

    public bool Holds(RealTimeInterval interval, Book book) => this == About(interval, book);

    /// <summary>A service that the runs did not clear has no adder.</summary>
    public IEnumerable<Given> Determinants(RealTimeInterval interval, IReadOnlyList<PriceAdder> adders, Book book)
    {
        var place = new Place(interval.Hour, interval.Number);
        return
        [
            new(AddedAdders.Choice, place, Holds(interval, book) ? 1 : 0),
            new(ScedIntervals.Adder, place, ValueOf(null)),
            .. ScedIntervals.Services.Select(each => new Given(each.Adder, place, ValueOf(each.Cleared.Service))),
        ];

        decimal ValueOf(Service? service) => adders.FirstOrDefault(adder => adder.Service == service)?.Value ?? 0;
    }
}
