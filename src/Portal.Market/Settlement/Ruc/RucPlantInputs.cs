using Portal.Market.Offers;
using Portal.Market.Postings;
using static Portal.Market.Settlement.Ruc.RucGuarantee;

namespace Portal.Market.Settlement.Ruc;

/// <summary>One RUC-committed Resource's or train's determinants for a day.</summary>
internal sealed class RucPlantInputs(RucPlant plant, DayRules rules)
{
    private static readonly Parameter FuelAdder = new(
        "ruc.fuel-adder", "Proxy fuel adder: the price above the index that a fuel dispute does not recover", 10, ParameterUnit.Percent, "9.14.7")
    {
        Provenance = Provenance.OurChoice,
    };

    private Book Book => plant.Market.Book;

    public IEnumerable<Given> Read()
    {
        var blocks = plant.Blocks(rules.Day).ToList();
        return blocks.SelectMany(block => block).SelectMany(OfCommitment)
            .Concat(blocks.SelectMany(new RucStarts(plant, rules).Of).SelectMany(OfStart))
            .Concat(blocks.SelectMany(plant.ClawbackHours).Distinct().SelectMany(OfClawbackHour));
    }

    private static decimal? Lesser(decimal? offer, decimal? cap) => offer < cap ? offer : cap;

    private IEnumerable<Given> OfCommitment(RucInstruction instruction)
    {
        var (at, resource, run) = (instruction.At, instruction.Resource, instruction.Run);
        var snapshot = instruction.Snapshot?.Book;
        yield return Is(Committed, at, 1, run);
        yield return Is(RucShortfalls.Hsl, at, snapshot is null ? null : RucPlant.Plan(snapshot, resource, at)?.Hsl, run);
        if (FuelPrice(resource, at) is { } fuel)
            yield return Is(RucFuelDispute.CoveredPrice, at, fuel * (1 + rules.Share(FuelAdder)));
        if ((resource.HeatRate ?? (GenericCosts.FollowFuel(resource) ? GenericCosts.MinEnergy(resource, fuelPrice: 1, rules) : null)) is { } heatRate)
            yield return Is(RucFuelDispute.HeatRate, at, heatRate);

        if (snapshot is not null && plant.MovedFrom(instruction) is { } before)
        {
            yield return Is(RucShortfalls.HslBefore, at, RucPlant.Plan(snapshot, before, at)?.Hsl, run);
            yield return Is(LslBefore, at, RucPlant.Plan(snapshot, before, at)?.Lsl);
            yield return Is(MinEnergyPriceBefore, at, Lesser(Offer(before, at)?.Number(EnergyOffer.MinEnergy), MinEnergyCapOf(before, at)));
        }

        foreach (var given in OfRunningHour(resource, at))
            yield return given;
    }

    private IEnumerable<Given> OfClawbackHour(MarketHour at) =>
        plant.QseCommitted(Book, at) is { } resource ? OfRunningHour(resource, at).Append(Is(RucMakeWhole.ClawbackHour, at, 1)) : [];

    private IEnumerable<Given> OfStart(RucStart start)
    {
        var (at, resource) = (start.Instruction.At, start.Instruction.Resource);
        yield return Is(StartupEligible, at, start.IsEligible switch { true => 1, false => 0, null => null });
        yield return Is(StartupCap, at, StartupCapOf(resource));
        if (StartupOfferOf(resource, start) is { } offer)
            yield return Is(StartupOffer, at, offer);
        if (start.From is { } running)
            yield return Is(StartupPriceBefore, at, Lesser(StartupOfferOf(running, start), StartupCapOf(running)));
    }

    private IEnumerable<Given> OfRunningHour(Resource resource, MarketHour at)
    {
        yield return Is(Lsl, at, RucPlant.Plan(Book, resource, at)?.Lsl);
        yield return Is(RucMakeWhole.CurveCap, at, GenericCosts.MakeWholeCap(resource, FuelPrice(resource, at), OfferCaps.RealTime, rules));
        if (Offer(resource, at)?.Number(EnergyOffer.MinEnergy) is { } offer)
            yield return Is(MinEnergyOffer, at, offer);
        if (resource.VerifiableMinEnergyCost is not null || GenericCosts.LimitMinEnergy(resource))
            yield return Is(MinEnergyCap, at, MinEnergyCapOf(resource, at));

        foreach (var given in plant.IsTrain ? OfTrain(at) : [])
            yield return given;
    }

    private IEnumerable<Given> OfTrain(MarketHour at)
    {
        var metered = IntervalSums.Of(Book, MeteredGeneration.Product, plant.Configurations.Select(each => new ItemId(MeteredGeneration.Product, each.Qse, each.Name, at.Day)), at);
        var revenues = RealTimeClearingPrices.Services.Where(_ => rules.IsRtcB).Select(service => AsRevenue(service, at)).ToList();
        foreach (var (index, mwh) in metered.Index())
        {
            yield return Is(Generation, at, mwh, interval: index + 1);

            // A lone Resource's revenue is worked out from its own awards and price.
            if (plant.IsTrain)
                yield return Is(RucMakeWhole.AsRevenue, at, revenues.Aggregate((decimal?)0, (sum, revenue) => sum + revenue[index]), interval: index + 1);
        }
    }

    private List<decimal?> AsRevenue(Service service, MarketHour at)
    {
        var awardable = plant.Configurations.Select(each => (Resource: each, Id: RealTimeAwards.Of(each, service, at.Day)))
            .Where(each => RealTimeAwards.ServicesOf(each.Resource).Contains(service) || Book[each.Id].Rows.Count > 0);
        var prices = Book[RealTimeClearingPrices.Of(service, at.Day)][at.Hour];
        return
        [
            .. IntervalSums.Of(Book, RealTimeAwards.Product, awardable.Select(each => each.Id), at)
                .Zip(RealTimeClearingPrices.Product.Intervals, (mw, price) => mw == 0 ? 0 : mw * prices?.Number(price) / Place.IntervalsAnHour),
        ];
    }

    /// <summary>An offer that had expired when RUC ran does not count. One withdrawn since still does, or withdrawing would raise the guarantee.</summary>
    private HourRow? Offer(Resource resource, MarketHour at)
    {
        var snapshot = plant.Instruction(at)?.Snapshot;
        var offer = RucPlant.Row(Book, EnergyOffer.Product, resource, at)
            ?? (snapshot is null ? null : RucPlant.Row(snapshot.Book, EnergyOffer.Product, resource, at));
        return offer is not null && Expiration.Of(EnergyOffer.Product, offer) < (snapshot?.Now ?? at.Start) ? null : offer;
    }

    private HourRow? Indices(MarketHour at) => Book[new ItemId(FuelPrices.Product, QseCode.None, ItemKey.None, at.Day)][at.Hour];

    private decimal? FuelPrice(Resource resource, MarketHour at) => GenericCosts.FuelPrice(Indices(at), Offer(resource, at));

    private decimal? StartupOfferOf(Resource resource, RucStart start) =>
        Offer(resource, start.Instruction.At)?.Number(start.IsHot ? EnergyOffer.HotStart : EnergyOffer.ColdStart);

    private decimal? StartupCapOf(Resource resource) =>
        resource.VerifiableStartupCost ?? (resource.Is(ResourceTraits.COSTSUNKNOWN) ? null : GenericCosts.Startup(resource, rules));

    private decimal? MinEnergyCapOf(Resource resource, MarketHour at)
    {
        var generic = GenericCosts.MinEnergy(resource, GenericCosts.StartupFuelPrice(Indices(at), Offer(resource, at)), rules);
        return resource.VerifiableMinEnergyCost ?? (resource.Is(ResourceTraits.COSTSUNKNOWN) ? null : generic);
    }

    private Given Is(Determinant determinant, MarketHour at, decimal? value, int run = 0, int interval = 0) =>
        new(determinant, (plant.PlaceAt(at) with { Run = run, Interval = interval }).Only(determinant.Per), value);
}
