using Portal.Market.Plans;
using static Portal.Market.Registration.ResourceType;

namespace Portal.Application.Demo.Model;

/// <summary>How each of the demo's Resources is run, on any day.</summary>
internal static class DemoPlans
{
    public static SentItem Plan(Resource resource, OperatingDay day) => DemoItem.Of(Cop.Product, resource.Qse, resource.Name, day, hour => Row(resource, day, hour));

    public static HourRow Row(Resource resource, OperatingDay day, Hour hour)
    {
        var (lsl, hsl) = Limits(resource, day, hour);
        var status = resource.IsLoad ? "ONL" : IsScheduled(resource) ? "ONOS" : IsOnLine(resource, day, hour) ? "ON" : "OFF";
        var row = Cop.Product.Row(hour, (Cop.Status, status), (Cop.Hsl, hsl), (Cop.Lsl, lsl), (Cop.Hel, hsl), (Cop.Lel, lsl))
            .With([.. resource.Qualified.Keys.Select(service => (Cop.Services[service], Cell.Of(Reserve(resource, service, day, hour))))]);
        if (resource.MaxMwh is not { } mwh)
            return row;
        var soc = (mwh * 0.45m) - day.Hours.TakeWhile(earlier => earlier < hour).Sum(earlier => Discharge(resource, earlier));

        // A four-hour battery needs its whole nameplate to carry DRRS.
        var margin = mwh >= 4 * hsl ? 0 : mwh * 0.05m;
        return row.With((Cop.MinSoc, margin), (Cop.MaxSoc, mwh - margin), (Cop.PlannedSoc, soc));
    }

    public static (decimal Lsl, decimal Hsl) Limits(Resource resource, OperatingDay day, Hour hour)
    {
        var size = resource.MaxMw ?? 0;
        var (low, high) = resource.Type switch
        {
            WIND or PVGR => (0, DemoWeather.Forecast(resource, day, hour)),
            ESR => (-size, size),
            CLR or NCLR => (size / 12, size * 11 / 12),
            NUC => (size * 0.95m, size),
            SCLE90 or DSL or HYDRO => (size / 4, size * 0.96m),

            // A thermal unit's nameplate is gross of its station service.
            _ => (size / 3, size * 0.947m),
        };
        return (low.Tenths(), high.Tenths());
    }

    /// <summary>A train runs in its largest configuration, large turbines over the peaks, and peakers stand by.</summary>
    public static bool IsOnLine(Resource resource, OperatingDay day, Hour hour) => resource.Type switch
    {
        CCGT90 or CCLE90 => resource.Turbines > 1,
        SCGT90 => hour.Ending is (>= 6 and <= 10) or (>= 17 and <= 22),
        GSSUP => !DemoWeather.IsWeekend(day),
        SCLE90 or GSNONR or DSL => false,
        _ => true,
    };

    /// <summary>The biomass unit follows its sawmill and not the price, so it has an Output Schedule and no energy offer.</summary>
    public static bool IsScheduled(Resource resource) => resource.Type == RENEW;

    /// <summary>The same three units carry the market's DRRS every day.</summary>
    public static decimal DrrsHeld(Resource resource) => resource.Name switch { "PECAN_GT1" or "HERON_GT2" => 30, "PECAN_ST1" => 20, _ => 0 };

    /// <summary>An ESR charges before each peak and discharges over it. Negative is charging.</summary>
    public static decimal Discharge(Resource esr, Hour hour) => (esr.MaxMwh ?? 0) * hour.Ending switch { 4 or 5 or 13 or 14 => -0.2m, 7 or 8 or 18 or 19 => 0.2m, _ => 0 };

    /// <summary>The MW that a Resource sets aside for any one service.</summary>
    public static decimal Slice(Resource resource, OperatingDay day, Hour hour)
    {
        var (lsl, hsl) = Limits(resource, day, hour);
        return Math.Floor(resource.Type switch
        {
            ESR => hsl * 0.2m,
            NCLR => hsl - lsl,
            _ when !IsOnLine(resource, day, hour) && resource.ColdStartMinutes <= 30 => hsl - DrrsHeld(resource),
            _ => (hsl - lsl) * 0.15m,
        });
    }

    /// <summary>What the COP shows for a service: a capability, or for DRRS the responsibility.</summary>
    public static decimal Reserve(Resource resource, Qualification service, OperatingDay day, Hour hour)
    {
        if (service == Qualification.Drrs)
            return DrrsHeld(resource);
        var isAble = resource.Type == NCLR ? service == Qualification.RrsUfr
            : IsOnLine(resource, day, hour) || (service, resource.ColdStartMinutes) is (Qualification.Ecrs, <= 10) or (Qualification.NonSpin, <= 30);
        return isAble && resource.IsQualifiedFor(service) ? Slice(resource, day, hour) : 0;
    }
}
