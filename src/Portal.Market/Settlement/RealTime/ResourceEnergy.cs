using static Portal.Market.Settlement.Determinant;
using static Portal.Market.Settlement.RealTime.RealTimeInputs;

namespace Portal.Market.Settlement.RealTime;

/// <summary>
/// What Resources generate and what ESRs take to charge, at their meters' prices (6.6.3.1). A QSE's site is named by its Resource Node,
/// and one of the site's meters stands where a Resource would.
/// </summary>
internal static class ResourceEnergy
{
    private const string Section = "6.6.3.1";
    private const Per AtBus = Per.Point | Per.Interval;
    private const Per AtSite = Per.Qse | AtBus;
    private const Per AtMeter = Per.Resource | AtBus;

    public static readonly Determinant MeterPrice = Rate("RTRMPR", "Price at a generation meter", "$/MWh", Section, AtBus);
    public static readonly Determinant StoragePrice = Rate("RTRMPRESR", "Price at an ESR's charging meter", "$/MWh", Section, AtBus);

    public static readonly Determinant Metered = Quantity("MEB", "Energy at one of a site's meters", "MWh", Section, AtMeter);
    public static readonly Determinant Upstream = Quantity(
        "MEBC", "Energy at a site's meter upstream of an ESR's", "MWh", Section, AtMeter);
    public static readonly Determinant Telemetered = Quantity("GSSPLITSCA", "Telemetered output within a site", "MWh", Section, AtMeter);
    public static readonly Determinant Wsl = Quantity("MEBL", "Wholesale Storage Load, negative", "MWh", Section, AtMeter);
    public static readonly Determinant NonWsl = Quantity("MEBR", "Non-WSL charging load, negative", "MWh", Section, AtMeter);

    public static readonly Determinant SiteEnergy = Intermediate(
        "NMRTETOT", "The site's net energy", "MWh", Section, AtSite, [Metered, Upstream],
        site => Term.Max(0, site.Sum(Metered) + site.Sum(Upstream)));

    /// <summary>What a site takes on balance is in its QSE's metered load instead.</summary>
    public static readonly Determinant SiteRevenue = Intermediate(
        "NMSAMTTOT", "The site's revenue", "$", Section, AtSite, [Metered, Upstream],
        site => site[SiteEnergy].Value == 0 ? site[SiteEnergy] : AtMeterPrices(site, Metered) + AtMeterPrices(site, Upstream));

    public static readonly Determinant Split = Intermediate(
        "GSPLITPER", "The Resource's share of its site", "", Section, AtMeter, [Telemetered], ShareOfSite);

    public static readonly Determinant Revenue = Intermediate(
        "RESREV", "The Resource's energy revenue", "$", Section, AtMeter, [Generation, Split], RevenueOf);

    public static readonly Determinant Energy = Intermediate(
        "RESMEB", "The Resource's energy", "MWh", Section, AtMeter, [Generation, Split],
        unit => unit.IsLoaded(SiteEnergy) ? unit[Split] * unit[SiteEnergy] : Term.Max(0, unit[Generation]));

    public static readonly Determinant WslAmount = Intermediate(
        "WSLAMTTOT", "Wholesale Storage Load at its price", "$", Section, AtMeter, [Wsl],
        unit => AtChargingPrice(unit, WslOf(unit)));

    public static readonly Determinant NonWslAmount = Intermediate(
        "ESRNWSLAMTTOT", "Non-WSL charging load at its price", "$", Section, AtMeter, [NonWsl], unit =>
            AtChargingPrice(unit, unit[NonWsl]));

    public static readonly Determinant AllWsl = Intermediate("WSLTOT", "Wholesale Storage Load at the point", "MWh", Section, AtSite, [Wsl],
        site => site.Sum(Wsl, [.. site.PlacesOf(Wsl, AtSite), .. ChargingUnmetered(site)], WslOf));

    public static readonly Determinant AllNonWsl = Total("ESRNWSLTOT", "Non-WSL charging load at the point", AtSite, NonWsl);

    /// <summary>The Resource terms of a point's imbalance that it has, in dollars.</summary>
    public static IEnumerable<Term> Amounts(Scope site)
    {
        if (site.Has(Revenue))
            yield return site.Sum(Revenue);
        else if (site.Has(SiteRevenue))
            yield return site[SiteRevenue];

        List<Place> charging = [.. site.PlacesOf(WslAmount, AtSite), .. ChargingUnmetered(site)];
        if (charging.Count > 0)
            yield return site.Sum(WslAmount, charging, unit => unit[WslAmount]);
        if (site.Has(NonWslAmount))
            yield return site.Sum(NonWslAmount);
    }

    /// <summary>The same terms in MWh.</summary>
    public static Term Mwh(Scope site) => (site.Has(Energy) ? site.Sum(Energy) : site[SiteEnergy]) + site[AllWsl] + site[AllNonWsl];

    private static Term RevenueOf(Scope unit)
    {
        if (unit.IsLoaded(SiteRevenue))
            return unit[Split] * unit[SiteRevenue];
        if (!unit.Has(Generation))
            return Term.Missing(SiteRevenue, unit.Place.Only(AtSite));
        var generated = Term.Max(0, unit[Generation]);
        return generated.Value == 0 ? generated : PriceAt(unit, MeterPrice, Caveat.NoMeterPrice) * generated;
    }

    private static Term ShareOfSite(Scope unit)
    {
        var measure = unit.PlacesOf(Telemetered, AtSite).Any() ? Telemetered : Generation;
        var whole = unit.Sum(measure, unit.PlacesOf(measure, AtSite), each => Term.Max(each[measure], 0));

        // Shares of nothing would leave the site's revenue with nobody.
        if (whole.Value == 0)
            return Term.Ratio(1, unit.PlacesOf(Revenue, AtSite).Count()).Noting(Caveat.NoSiteTelemetry);
        return Term.Ratio(Term.Max(unit[measure], 0), whole).Noting(measure == Generation ? Caveat.NoSiteTelemetry : Caveat.None);
    }

    private static Term WslOf(Scope unit) => unit.Has(Wsl) ? unit[Wsl] : unit[Generation].Noting(Caveat.NoChargingMeter);

    /// <summary>The ESRs whose charging shows only as negative generation.</summary>
    private static IEnumerable<Place> ChargingUnmetered(Scope site) =>
        from unit in site.Untraced().Each(Generation)
        where unit[Generation].Value < 0
        where !unit.PlacesOf(
            WslAmount, Per.Resource | Per.Interval).Any() && !unit.PlacesOf(NonWslAmount, Per.Resource | Per.Interval).Any()
        select unit.Place;

    private static Term AtMeterPrices(Scope site, Determinant energy) =>
        site.Sum(energy, meter => PriceAt(meter, MeterPrice, Caveat.NoMeterPrice) * meter[energy]);

    private static Term AtChargingPrice(Scope unit, Term mwh) =>
        mwh.Value == 0 ? mwh : PriceAt(unit, StoragePrice, Caveat.NoStoragePrice) * mwh;

    /// <summary>A bus goes by the name of its meter or Resource, or else by that of the Resource Node.</summary>
    private static Term PriceAt(Scope meter, Determinant price, Caveat otherwise)
    {
        var ownBus = meter.At(meter.Place with { Point = meter.Place.Resource });
        if (ownBus.Has(price))
            return ownBus[price];
        return meter.IsLoaded(price) ? meter[price] : meter[Price].Noting(otherwise);
    }
}
