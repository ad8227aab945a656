using Portal.Market.Postings;
using Portal.Market.Settlement.RealTime;

namespace Portal.Market.Settlement.Posted;

/// <summary>Reads the amounts that staff posted for one of the two statements.</summary>
internal sealed class PostedSource(bool isDayAhead) : DeterminantSource
{
    public static readonly PostedSource DayAhead = new(isDayAhead: true);
    public static readonly PostedSource RealTime = new(isDayAhead: false);

    public override bool IsDayAhead => isDayAhead;

    public override IEnumerable<Given> Read(MarketState market, DayRules rules) =>
        from item in market.Book.All(PostedAmounts.Product, rules.Day)
        let charge = Determinant.Get(item.Id.Key[0])
        where charge.IsDayAhead == isDayAhead
        from row in item.Rows
        from line in IntervalData.ByInterval(PostedAmounts.ColumnsOf(charge), row, new Place(row.Hour, Qse: item.Id.Qse))
        where line.Value is not null
        select new Given(charge, line.Place.Only(charge.Per), line.Value);
}
