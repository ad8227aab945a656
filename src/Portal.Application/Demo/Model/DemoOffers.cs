using Portal.Market.Offers;
using Portal.Market.Plans;
using static Portal.Market.Registration.ResourceType;

namespace Portal.Application.Demo.Model;

/// <summary>What each of the demo's Resources offers, on any day: near its costs, and within its plan.</summary>
internal static class DemoOffers
{
    private static readonly decimal Floor = DrrsOffer.OfferFloor.Default;

    public static IEnumerable<SentItem> All(Resource resource, OperatingDay day)
    {
        if (DemoPlans.IsScheduled(resource))
            yield return DemoItem.Of(OutputSchedule.Product, resource.Qse, resource.Name, day, Schedule);
        else if (RealTimeEnergyBid.Product.Suits(resource))
            yield return DemoItem.Of(RealTimeEnergyBid.Product, resource.Qse, resource.Name, day, hour => Consumption(resource, day, hour));
        else if (EnergyOffer.Product.Suits(resource))
            yield return DemoItem.Of(EnergyOffer.Product, resource.Qse, resource.Name, day, hour => Energy(resource, day, hour));
        foreach (var key in AsOffer.Product.KeysOf(resource))
            yield return DemoItem.Of(AsOffer.Product, resource.Qse, key, day, hour => Services(resource, key[1], day, hour));
        if (DrrsOffer.Product.Suits(resource))
            yield return Drrs(resource, day);
    }

    /// <summary>The units that carry DRRS offer it cheapest, so that the awards go to them; but PECAN_GT1's is sold by trade.</summary>
    public static SentItem Drrs(Resource resource, OperatingDay day) => DemoItem.Of(DrrsOffer.Product, resource.Qse, resource.Name, day, hour =>
    {
        var (held, appetite) = (DemoPlans.DrrsHeld(resource), Appetite(resource));
        var capacityPrice = (held > 0 && resource.Name != "PECAN_GT1" ? 2 : 8) + (DemoWeather.Demand(day, hour) * 7 * appetite);
        return DrrsOffer.Product.Row(
            hour,
            (DrrsOffer.Mw, held > 0 ? held : DemoPlans.Slice(resource, day, hour)),
            (DrrsOffer.OfferPrice, Math.Round(Floor + (15 * appetite))),
            (DrrsOffer.CapacityPrice, capacityPrice.Cents()));
    });

    /// <summary>The sawmill burns more while its day shift runs, and takes an hour to get there and back.</summary>
    private static HourRow Schedule(Hour hour) => OutputSchedule.Product.Row(hour,
    [
        .. OutputSchedule.Intervals.Select((column, interval) => (column, Cell.Of(hour.Ending switch
        {
            6 => 15 + interval,
            > 6 and < 19 => 26,
            19 => 25 - interval,
            _ => 14,
        }))),
    ]);

    /// <summary>A load sheds its top half when energy is dear, and the rest only in scarcity.</summary>
    private static HourRow Consumption(Resource resource, OperatingDay day, Hour hour)
    {
        var (low, high) = DemoPlans.Limits(resource, day, hour);
        return RealTimeEnergyBid.Curve.Write(RealTimeEnergyBid.Product.Row(hour), new(low, 1_500), new((high / 2).Tenths(), 400), new(high, 120));
    }

    private static HourRow Energy(Resource resource, OperatingDay day, Hour hour)
    {
        var (lsl, hsl) = DemoPlans.Limits(resource, day, hour);
        var row = EnergyOffer.Product.Row(hour);
        if (resource.IsIntermittent)
            return EnergyOffer.Curve.Write(row, new(0, resource.Type == WIND ? -24 : -8), new(resource.MaxMw ?? hsl, 0));
        if (resource.Type == ESR && DemoPlans.Discharge(resource, hour) is var planned)
        {
            // A plan at either limit leaves no room for a point there beside its own step.
            CurvePoint[] points = [new(lsl, -10), new(planned, 8), new(planned, 140), new(hsl, 300)];
            return EnergyOffer.Curve.Write(row, points[(planned == lsl ? 1 : 0)..(planned == hsl ? 3 : 4)]);
        }

        var (cost, held, start) = (Cost(resource, day), DemoPlans.DrrsHeld(resource), resource.VerifiableStartupCost);
        var top = hsl - held;
        List<CurvePoint> curve = [new(lsl, (cost * 0.9m).Cents()), new((lsl + ((top - lsl) * 0.7m)).Tenths(), (cost * 1.1m).Cents()), new(top, (cost * 1.7m).Cents())];
        if (held > 0)
            curve.AddRange(new CurvePoint(top, Floor), new CurvePoint(hsl, Floor + 60));
        return EnergyOffer.Curve.Write(row, curve).With(
            (EnergyOffer.HotStart, start * 0.6m), (EnergyOffer.IntermediateStart, start * 0.8m), (EnergyOffer.ColdStart, start), (EnergyOffer.MinEnergy, (cost * 0.9m).Cents()));
    }

    /// <summary>$/MWh. Hydro prices its water, and a peaker the wear of its starts.</summary>
    private static decimal Cost(Resource resource, OperatingDay day) => resource.Type switch
    {
        NUC => 6,
        RENEW => 13,
        CLLIG => 18,
        HYDRO => 21,
        DSL => DemoWeather.OilPrice(day) * (resource.HeatRate ?? 0),
        SCLE90 or GSNONR => (DemoWeather.GasPrice(day) * (resource.HeatRate ?? 0)) + 32,
        _ => (DemoWeather.GasPrice(day) * (resource.HeatRate ?? 0)) + 2,
    };

    /// <summary>An on-line generator or ESR offers a second, dearer block. Everything from a unit that carries DRRS is at the floor or above.</summary>
    private static HourRow Services(Resource resource, string kind, OperatingDay day, Hour hour)
    {
        var row = AsOffer.Product.Row(hour);
        var services = AsOffer.Services.Where(service => service.Kind == kind && DemoPlans.Reserve(resource, service.Needs, day, hour) > 0).ToList();
        if (services.Count == 0 || DemoPlans.IsOnLine(resource, day, hour) == (kind == AsOffer.Offline))
            return row;

        var least = DemoPlans.DrrsHeld(resource) > 0 ? Floor : 0;
        var scarcity = (0.4m + (DemoWeather.Demand(day, hour) * 1.6m)) * Appetite(resource);
        foreach (var block in AsOffer.Blocks.Take(kind == AsOffer.Online && !resource.IsLoad ? 2 : 1))
        {
            row = row.With((block.Mw, DemoPlans.Slice(resource, day, hour)))
                .With([.. services.Select(service => (block.Prices[service], Cell.Of((least + (UsualPrice(service.Needs) * scarcity * block.Number)).Cents())))]);
        }

        return row;
    }

    private static decimal UsualPrice(Qualification service) => service switch
    {
        Qualification.RegUp => 4.2m,
        Qualification.RegDown => 1.9m,
        Qualification.RrsUfr => 0.5m,
        Qualification.Ecrs => 2.6m,
        Qualification.NonSpin => 2.2m,
        _ => 2.4m,
    };

    /// <summary>How much more or less than others a Resource asks.</summary>
    private static decimal Appetite(Resource resource) => 0.7m + (DemoWeather.Noise(resource.Name) * 0.6m);
}
