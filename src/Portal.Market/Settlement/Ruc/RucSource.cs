using Portal.Market.Offers;
using Portal.Market.Plans;
using Portal.Market.Postings;

namespace Portal.Market.Settlement.Ruc;

/// <summary>Turns a day's RUC commitments, and the market as each run saw it, into determinants. A day with no commitment has none.</summary>
internal sealed class RucSource : DeterminantSource
{
    public static readonly RucSource Instance = new();

    public override IEnumerable<Given> Read(MarketState market, DayRules rules)
    {
        var snapshots = new RucSnapshots(market);
        var plants = OfPlants(market, rules, snapshots);
        var committed = plants.Where(given => given.Determinant == RucGuarantee.Committed).Select(given => given.Place).ToList();
        if (committed.Count == 0)
            return [];

        var positions = new RucPositions(market, rules, snapshots);
        var atSnapshots = committed.GroupBy(place => place.Run).SelectMany(run => snapshots.Of(rules.Day, run.Key) is { } snapshot
            ? positions.AtSnapshotOf(run.Key, snapshot, HoursOf(run))
            : []);
        return [.. plants, .. atSnapshots, .. positions.AtAdjustmentEnds(HoursOf(committed))];
    }

    public override IEnumerable<MissingInput> Lacking(MarketState market, DayRules rules)
    {
        var snapshots = new RucSnapshots(market);
        var unknown = OfPlants(market, rules, snapshots).Where(given => given.Value is null).ToList();
        var unposted = unknown.Select(given => given.Place.Run).Where(run => run > 0 && snapshots.Of(rules.Day, run) is null).Distinct().ToList();
        if (unposted.Count > 0)
            return unposted.Select(run => new MissingInput(RucRuns.Product, $"Run {run}, which a RUC commitment names"));

        var fuel = market.Book[new ItemId(FuelPrices.Product, QseCode.None, ItemKey.None, rules.Day)];
        return
            from given in unknown
            let product = Behind(given.Determinant)
            where product is not null && (product != FuelPrices.Product || GenericCosts.FuelPrice(given.Place.Hour is { } hour ? fuel[hour] : null, offer: null) is null)
            group given.Place by (Product: product, given.Place.Resource) into lack
            let hours = Hour.Runs(HoursOf(lack), rules.Day)
            select new MissingInput(lack.Key.Product, lack.Key.Product == Telemetry.Product
                ? $"{lack.Key.Resource}, before and after its RUC start in hour ending {hours}"
                : $"{lack.Key.Resource}, for RUC settlement of hours ending {hours}");
    }

    private static List<Given> OfPlants(MarketState market, DayRules rules, RucSnapshots snapshots) =>
        [.. RucPlant.Instructed(rules.Day, market, snapshots).SelectMany(plant => new RucPlantInputs(plant, rules).Read())];

    private static List<Hour> HoursOf(IEnumerable<Place> places) => [.. places.Select(place => place.Hour).OfType<Hour>().Distinct()];

    /// <summary>Where an unknown value comes from. Meters, awards and prices are left to the Real-Time source, which names them for all.</summary>
    private static Product? Behind(Determinant determinant) =>
        determinant == RucGuarantee.StartupEligible ? Telemetry.Product
        : determinant == RucGuarantee.Lsl || determinant == RucShortfalls.Hsl ? Cop.Product
        : determinant == RucMakeWhole.CurveCap || determinant == RucGuarantee.MinEnergyCap ? FuelPrices.Product
        : null;
}
