namespace Portal.Market.Registration;

/// <summary>A Resource's registered number: one list gives the form its fields and the registry file its columns.</summary>
public sealed record ResourceField(string Name, Measure Measure, Func<Resource, decimal?> Get, Func<Resource, decimal?, Resource> Set)
{
    private static readonly Measure Ramp = new("MW/min", 2);

    public static readonly ResourceField MaxMw = new("Max MW", Measure.Mw, r => r.MaxMw, (r, v) => r with { MaxMw = v });
    public static readonly ResourceField MinMw = new("Min MW", Measure.Mw, r => r.MinMw, (r, v) => r with { MinMw = v });
    public static readonly ResourceField MaxMwh = new("Max MWh", Measure.Mwh, r => r.MaxMwh, (r, v) => r with { MaxMwh = v });

    public static readonly IReadOnlyList<ResourceField> All =
    [
        MaxMw,
        MinMw,
        MaxMwh,
        new("Ramp Rate", Ramp, r => r.RampRate, (r, v) => r with { RampRate = v }),
        new("Emergency Ramp Rate", Ramp, r => r.EmergencyRampRate, (r, v) => r with { EmergencyRampRate = v }),
        new("Droop Limit Percent", Measure.Percent, r => r.DroopLimitPercent, (r, v) => r with { DroopLimitPercent = v }),
        new("Cold Start Minutes", new("min", 0), r => r.ColdStartMinutes, (r, v) => r with { ColdStartMinutes = v }),
        new("Min Up Hours", new("h", 0), r => r.MinUpHours, (r, v) => r with { MinUpHours = v }),
        new("Min Down Hours", new("h", 0), r => r.MinDownHours, (r, v) => r with { MinDownHours = v }),
        new("Turbines", new("units", 0), r => r.Turbines, (r, v) => r with { Turbines = v }),
        new("Verifiable Startup Cost", Measure.Dollars, r => r.VerifiableStartupCost, (r, v) => r with { VerifiableStartupCost = v }),
        new("Verifiable Min Energy Cost", Measure.EnergyPrice, r => r.VerifiableMinEnergyCost, (r, v) => r with { VerifiableMinEnergyCost = v }),
        new("Heat Rate", new("MMBtu/MWh", 3), r => r.HeatRate, (r, v) => r with { HeatRate = v }),
        new("Fuel Storage MMBtu", new("MMBtu", 1), r => r.FuelStorageMmbtu, (r, v) => r with { FuelStorageMmbtu = v }),
        new("Facility Injection MW", Measure.Mw, r => r.FacilityInjectionMw, (r, v) => r with { FacilityInjectionMw = v }),
        new("Facility Withdrawal MW", Measure.Mw, r => r.FacilityWithdrawalMw, (r, v) => r with { FacilityWithdrawalMw = v }),
        new("Inverter MW", Measure.Mw, r => r.InverterMw, (r, v) => r with { InverterMw = v }),
    ];
}
