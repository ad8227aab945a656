using Portal.Market.Postings;
using Portal.Market.Settlement.DayAhead;
using Portal.Market.Settlement.RealTime;
using Portal.Market.Trades;
using static Portal.Market.Settlement.Ruc.RucShortfalls;

namespace Portal.Market.Settlement.Ruc;

/// <summary>What a RUC snapshot would hold against a QSE in one hour, in MW and before any credit from earlier runs.</summary>
public sealed record RucStanding(QseCode Qse, Hour Hour)
{
    /// <summary>The system's forecast times the QSE's load ratio share. Null when either is not posted.</summary>
    public decimal? Load { get; init; }

    /// <summary>Its position in the upward Ancillary Services, less the Non-Spin that it offers off-line.</summary>
    public decimal Reserves { get; init; }

    /// <summary>What its Resources count for: committed and quick-start HSL, ESRs' plans and cover, and Load Resources' offers.</summary>
    public decimal Available { get; init; }

    /// <summary>Capacity and energy bought less sold, in the DAM and by confirmed trade, in the hour's worst interval.</summary>
    public decimal Bought { get; init; }

    public decimal? CapacityShort { get; init; }

    /// <summary>The Ancillary Service positions that its COPs and offers cannot cover.</summary>
    public decimal AsShort { get; init; }

    /// <summary>Awarded and self-arranged.</summary>
    public decimal DrrsOwed { get; init; }

    /// <summary>In COPs, and bought less sold.</summary>
    public decimal DrrsHeld { get; init; }

    public decimal DrrsShort { get; init; }

    public bool IsShort => CapacityShort > 0 || AsShort > 0 || DrrsShort > 0;
}

/// <summary>Settlement's own shortfall formulas, run on the market as it stands, with an estimate in place of metered load.</summary>
public static class RucOutlook
{
    // The formulas are per run, and this one comes after all that have been posted.
    private const int Run = int.MaxValue;

    public static IReadOnlyList<RucStanding> OfEveryone(OperatingDay day, MarketState market) => Standings(day, market, Estimate(day, market));

    /// <summary>Reads no more of the market than the QSE's own part.</summary>
    public static IReadOnlyList<RucStanding> Of(QseCode qse, OperatingDay day, MarketState market) =>
        OfEveryone(day, market with { Registry = new Registry([new Qse(qse)], market.Registry.On(day).FleetOf(qse)), Book = new OwnBook(market.Book, qse) });

    private static Func<QseCode, Hour, decimal?> Estimate(OperatingDay day, MarketState market)
    {
        var forecast = market.Book[new ItemId(LoadForecast.Product, QseCode.None, ItemKey.None, day)];
        var shares = forecast.Rows.Count > 0 ? DayShares.Of(day, market) : null;
        return (qse, hour) => forecast[hour]?.Number(LoadForecast.Mw) * shares?[qse, hour]?.Value is { } mw ? Math.Round(mw, 1, MidpointRounding.AwayFromZero) : null;
    }

    private static List<RucStanding> Standings(OperatingDay day, MarketState market, Func<QseCode, Hour, decimal?> load)
    {
        var rules = market.Rulebook.For(day);
        var hours = market.Registry.Qses.SelectMany(_ => day.Hours, (qse, hour) => new RucStanding(qse.Code, hour) { Load = load(qse.Code, hour) }).ToList();
        List<Given> known =
        [
            .. DamAwardSource.Instance.Read(market, rules).Concat(DamObligationSource.Instance.Read(market, rules)).Where(given => given.Value is not null),
            .. new RucPositions(market, rules, new RucSnapshots(market)).AtSnapshotOf(Run, market, day.Hours),
            .. hours.SelectMany(Intervals, (hour, place) => new Given(RealTimeInputs.Load, place with { Run = 0 }, hour.Load / Place.IntervalsAnHour)),
        ];
        var calculation = new Calculation(rules, known);
        var hourly = known.ToLookup(given => (given.Determinant, given.Place.Qse, given.Place.Hour), given => given.Value ?? 0);
        return hours.ConvertAll(hour =>
        {
            decimal Sum(Determinant determinant) => hourly[(determinant, hour.Qse, hour.Hour)].Sum();
            IEnumerable<decimal?> Worked(Determinant determinant) => Intervals(hour).Select(place => calculation.Read(determinant, place, QseCode.None).Value);
            var available = Sum(AtSnapshot.ResourceCapacity) + Sum(AtSnapshot.LoadOffers)
                + Sum(AtSnapshot.EsrOutput) + Sum(AtSnapshot.EsrCover);
            return hour with
            {
                Reserves = Worked(AtSnapshot.OnLinePosition).Max() ?? 0,
                Available = available,
                Bought = (Worked(AtSnapshot.Supply).Min() ?? 0) - available,
                CapacityShort = Worked(OverallAtSnapshot).Max(),
                AsShort = rules.IsRtcB ? Worked(AtSnapshot.AsShortfall).Max() ?? 0 : 0,
                DrrsOwed = Sum(DamCapacity.Drrs.Award) + Sum(DamObligations.SelfArranged[Service.Drrs]),
                DrrsHeld = Sum(DrrsPlanned) + Sum(DrrsBought) - Sum(DrrsSold),
                DrrsShort = Worked(OfDrrs).Max() ?? 0,
            };
        });
    }

    private static IEnumerable<Place> Intervals(RucStanding hour) =>
        Enumerable.Range(1, Place.IntervalsAnHour).Select(interval => new Place(hour.Hour, interval, hour.Qse, Run: Run));

    /// <summary>Lists one QSE's items, with the other side's report of each of its trades.</summary>
    private sealed class OwnBook(Book book, QseCode owner) : Book
    {
        public override Item this[ItemId id] => book[id];

        public override Book Before(Instant moment) => new OwnBook(book.Before(moment), owner);

        public override IEnumerable<Item> All(Product product, OperatingDay day, QseCode? qse = null)
        {
            var own = book.All(product, day, qse ?? owner).ToList();
            return qse is null && product is TradeProduct
                ? own.Concat(own.Select(report => TradeId.Of(report.Id)).OfType<TradeId>().Select(trade => book[trade.ReportOf(trade.CounterpartyOf(owner))]))
                : own;
        }
    }
}
