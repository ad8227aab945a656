using Portal.Market.Settlement.DayAhead;
using static Portal.Market.Settlement.Determinant;
using static Portal.Market.Settlement.RealTime.RealTimeInputs;

namespace Portal.Market.Settlement.RealTime;

/// <summary>
/// Real-Time energy imbalance (6.6.3.1 to 6.6.3.3). One formula serves Resource Nodes, Load Zones and Hubs, each with the terms
/// that it has.
/// A QSE's Settlement Points are added up before the interval is rounded.
/// </summary>
internal static class EnergyImbalance
{
    private const string Section = "6.6.3";
    private const string OfZone = "6.6.3.2";
    private const Per AtPoint = Per.Qse | Per.Point | Per.Interval;

    public static readonly Determinant Bought = Quantity("RTQQEP", "Energy bought by trades", "MW", Section, AtPoint);
    public static readonly Determinant Sold = Quantity("RTQQES", "Energy sold by trades", "MW", Section, AtPoint);
    public static readonly Determinant ScheduledIn = Quantity("SSSK", "Self-Schedules with their sink here", "MW", Section, AtPoint);
    public static readonly Determinant ScheduledOut = Quantity("SSSR", "Self-Schedules with their source here", "MW", Section, AtPoint);

    public static readonly Determinant WeightedPrice = Rate(
        "RTSPPEW", "Energy-weighted price of a Load Zone", "$/MWh", "6.6.1.2", Per.Point | Per.Interval);

    public static readonly Determinant ZoneGeneration = Quantity(
        "RTMGSOGZ", "Settlement Only generation in the zone", "MWh", OfZone, AtPoint);
    public static readonly Determinant ZoneCharging = Quantity(
        "RTAMLESRNW", "Non-WSL charging within metered load", "MWh", OfZone, AtPoint);

    /// <summary>Awards, trades and Self-Schedules: all that a Hub has, and a part of any other point's imbalance.</summary>
    public static readonly Determinant AtHub = Intermediate("HBIMBAL", "Energy imbalance at a Hub", "MWh", "6.6.3.3", AtPoint,
        [ScheduledIn, DamEnergy.Bought, Bought, ScheduledOut, DamEnergy.Sold, Sold], Scheduled);

    public static readonly Determinant AtNode = Intermediate("RNIMBAL", "Energy imbalance at a Resource Node", "MWh", "6.6.3.1", AtPoint,
        [ResourceEnergy.Energy, ResourceEnergy.SiteEnergy, ResourceEnergy.AllWsl, ResourceEnergy.AllNonWsl],
        point => ResourceEnergy.Mwh(point) + Scheduled(point));

    public static readonly Determinant AtZone = Intermediate("LZIMBAL", "Energy imbalance at a Load Zone", "MWh", OfZone, AtPoint,
        [Load, ZoneGeneration, ZoneCharging], point => Scheduled(point) + MeteredInZone(point));

    /// <summary>Given, it is priced at RTSPP in place of all the point's terms.</summary>
    public static readonly Determinant Imbalance = Intermediate("RTEIQ", "Energy imbalance at a Settlement Point", "MWh", Section, AtPoint,
        [Generation, AtZone, AtHub], point => ResourceEnergy.Mwh(point) + Scheduled(point) + MeteredInZone(point)).Ours();

    private static readonly Determinant[] OfResources =
        [ResourceEnergy.Revenue, ResourceEnergy.SiteRevenue, ResourceEnergy.WslAmount, ResourceEnergy.NonWslAmount];

    /// <summary>The Protocols' RTEIAMT, which has the subscript p.</summary>
    public static readonly Determinant PointAmount = Intermediate(
        "RTEIAMT_POINT", "Real-Time energy imbalance at a Settlement Point", "$", Section, AtPoint, [Imbalance, .. OfResources],
        point => -Term.Add(point.IsGiven(Imbalance) ? [point[Price] * point[Imbalance]] : Terms(point))).Ours();

    // It arises from the prices and not from the DAM's awards or the load, which may be given for other charges alone.
    public static readonly Determinant Amount = Charge("RTEIAMT", "Real-Time energy imbalance", Section, Per.Qse | Per.Interval,
        [Price, WeightedPrice, .. OfResources, ZoneGeneration, Bought, Sold, ScheduledIn, ScheduledOut], at => at.Sum(PointAmount));

    public static readonly Determinant MarketAmount = Total("RTEIAMTTOT", "All Real-Time energy imbalances", Per.Interval, Amount);

    private static IEnumerable<Term> Terms(Scope point)
    {
        foreach (var amount in ResourceEnergy.Amounts(point))
            yield return amount;
        if (point.Has(AtHub))
            yield return point[Price] * (point.IsGiven(AtHub) ? point[AtHub] : Scheduled(point));
        if (point.Has(AtZone))
            yield return ZonePrice(point) * (point.IsGiven(AtZone) ? point[AtZone] - Scheduled(point) : MeteredInZone(point));
    }

    private static Term ZonePrice(Scope zone) => zone.Has(WeightedPrice) ? zone[WeightedPrice] : zone[Price].Noting(Caveat.NoWeightedPrice);

    private static Term Scheduled(Scope at) =>
        Quarter * (at[ScheduledIn] + at[DamEnergy.Bought] + at[Bought] - at[ScheduledOut] - at[DamEnergy.Sold] - at[Sold]);

    private static Term MeteredInZone(Scope at) => at[ZoneGeneration] - (at[Load] - at[ZoneCharging]);
}
