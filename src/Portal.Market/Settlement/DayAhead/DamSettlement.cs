using Portal.Market.Postings;
using static Portal.Market.Settlement.DayAhead.DamCapacity;

namespace Portal.Market.Settlement.DayAhead;

/// <summary>Turns a day's posted awards and prices into the determinants of its DAM statements.</summary>
public static class DamSettlement
{
    /// <summary>Section 4.6 is the settlement of the DAM.</summary>
    public static IEnumerable<Determinant> Charges => Determinant.Charges.Where(charge => charge.Section.StartsWith("4.6.", StringComparison.Ordinal));

    /// <summary>Whether the DAM is published, or anyone has an award of this kind. Until then, having none does not mean that a QSE won nothing.</summary>
    public static bool IsPosted(Product awards, Book book, OperatingDay day) => book[AwardTotals.On(day)].Rows.Count > 0 || book.All(awards, day).Any();

    public static Calculation Of(MarketState market, OperatingDay day)
    {
        var rules = market.Rulebook.For(day);
        var awards = ResourceQuantities(market, rules).Concat(BidQuantities(market.Book, day)).Concat(OfferQuantities(market.Book, day))
            .Where(award => award.Value != 0)
            .GroupBy(award => (award.Determinant, award.Place), (key, parts) => new Given(key.Determinant, key.Place, parts.Sum(part => part.Value)));
        return new Calculation(rules, [.. Prices(market.Book, rules), .. awards, .. NeverPosted(market.Book, rules)], market.Registry.Qses.Select(qse => qse.Code));
    }

    private static IEnumerable<Given> Prices(Book book, DayRules rules)
    {
        var energy =
            from item in book.All(SettlementPointPrices.Product, rules.Day)
            let point = item.Id.Key[0]
            from row in item.Rows
            select new Given(DamEnergy.Price, new Place(row.Hour, Point: point), row.Number(SettlementPointPrices.Price));
        var capacity =
            from row in book.All(ClearingPrices.Product, rules.Day).SelectMany(item => item.Rows)
            from each in Capacities(rules)
            select new Given(each.Capacity.Price, new Place(row.Hour), each.Price(row));
        return energy.Concat(capacity).Where(price => price.Value is not null);
    }

    private static IEnumerable<Given> ResourceQuantities(MarketState market, DayRules rules)
    {
        var capacities = Capacities(rules).ToList();
        foreach (var item in market.Book.All(ResourceAwards.Product, rules.Day))
        {
            var resource = item.Id.Key[0];
            var point = market.Registry.Find(resource)?.SettlementPoint;
            foreach (var row in item.Rows)
            {
                var place = new Place(row.Hour, Qse: item.Id.Qse, Resource: resource);
                foreach (var each in capacities)
                    yield return new Given(each.Capacity.Award, place, each.Award(row));

                // An ESR that is awarded charging buys that energy.
                var energy = row.Number(ResourceAwards.Energy) ?? 0;
                yield return energy >= 0
                    ? new Given(DamEnergy.SoldByResource, place with { Point = point }, energy)
                    : new Given(DamEnergy.Bought, place with { Resource = null, Point = point }, -energy);
            }
        }
    }

    private static IEnumerable<Given> BidQuantities(Book book, OperatingDay day) =>
        from item in book.All(BidAwards.Product, day)
        let point = item.Id.Key[0]
        from row in item.Rows
        select new Given(DamEnergy.Bought, new Place(row.Hour, Qse: item.Id.Qse, Point: point), row.Number(BidAwards.Mw) ?? 0);

    private static IEnumerable<Given> OfferQuantities(Book book, OperatingDay day) =>
        from item in book.All(OfferAwards.Product, day)
        from row in item.Rows
        select new Given(DamEnergy.SoldByOffer, new Place(row.Hour, Qse: item.Id.Qse, Point: item.Id.Key[0]), row.Number(OfferAwards.Mw) ?? 0);

    private static IEnumerable<Given> NeverPosted(Book book, DayRules rules)
    {
        List<Determinant> unknown = [];
        if (!IsPosted(ResourceAwards.Product, book, rules.Day))
            unknown.AddRange([DamEnergy.SoldByResource, .. Capacities(rules).Select(each => each.Capacity.Award)]);
        if (!IsPosted(BidAwards.Product, book, rules.Day))
            unknown.Add(DamEnergy.Bought);
        return unknown.Select(Given.Unknown);
    }

    private static IEnumerable<PostedCapacity> Capacities(DayRules rules)
    {
        yield return Whole(RegUp, Service.RegUp);
        yield return Whole(RegDown, Service.RegDown);
        yield return Whole(NonSpin, Service.NonSpin);
        yield return Whole(Ecrs, Service.Ecrs);
        if (rules.HasDrrs)
            yield return Whole(Drrs, Service.Drrs);

        var rrs = Whole(Rrs, Service.Rrs);
        if (rules.Has(Revision.Nprr018))
        {
            yield return new PostedCapacity(RrsOfLoad, row => row.Number(ClearingPrices.UnderFrequencyLoad) ?? rrs.Price(row), UnderFrequency);
            yield return new PostedCapacity(RrsOfOthers, rrs.Price, row => rrs.Award(row) - UnderFrequency(row));
        }
        else
        {
            yield return rrs;
        }

        static decimal UnderFrequency(HourRow row) => row.Number(ResourceAwards.Services[Qualification.RrsUfr]) ?? 0;

        static PostedCapacity Whole(Procured capacity, Service service) =>
            new(capacity, row => row.Number(ClearingPrices.Mcpc[service]), row => ResourceAwards.Awarded(row, service));
    }

    /// <summary>Where the postings hold a capacity's price and a Resource's award of it.</summary>
    private sealed record PostedCapacity(Procured Capacity, Func<HourRow, decimal?> Price, Func<HourRow, decimal> Award);
}
