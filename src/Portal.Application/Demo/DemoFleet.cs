using static Portal.Application.Demo.DemoCast;
using static Portal.Market.Registration.Qualification;
using static Portal.Market.Registration.ResourceTraits;
using static Portal.Market.Registration.ResourceType;

namespace Portal.Application.Demo;

/// <summary>The demo's fictional Resources. Those of the example registry file have the same limits and qualifications here.</summary>
internal static class DemoFleet
{
    private static readonly Qualification[] Spinning = [RegUp, RegDown, RrsPfr, Ecrs, NonSpin];
    private static readonly Qualification[] Peaking = [Ecrs, NonSpin, Drrs];

    public static readonly IReadOnlyList<Resource> All =
    [
        Thermal(Pecan, "PECAN_GT1", SCGT90, 180, heatRate: 10.4m, ramp: 12, start: 30, [.. Spinning, Drrs]) with { FuelStorageMmbtu = 95_000 },
        Thermal(Pecan, "PECAN_GT2", SCLE90, 50, heatRate: 9.9m, ramp: 10, start: 10, Peaking) with { Traits = QSGR, FuelStorageMmbtu = 26_000 },
        Thermal(Pecan, "PECAN_ST1", GSREH, 320, heatRate: 9.6m, ramp: 5, start: 480, [.. Spinning, Drrs]) with { FuelStorageMmbtu = 160_000 },
        Thermal(Pecan, "BLUFF_CC1_1", CCGT90, 280, heatRate: 7.3m, ramp: 10, start: 180, Spinning) with { Train = "BLUFF_CC1", Turbines = 1 },
        Thermal(Pecan, "BLUFF_CC1_2", CCGT90, 560, heatRate: 6.9m, ramp: 20, start: 240, Spinning) with { Train = "BLUFF_CC1", Turbines = 2 },

        Storage(Caliche, "CALICHE_ESR1", 100, 200, [.. Spinning, RrsFfr]),
        Storage(Caliche, "CALICHE_ESR2", 60, 300, [.. Spinning, RrsFfr, Drrs]),
        Load(Caliche, "QUARRY_LD1", NCLR, "LZ_WEST", 60, [RrsUfr, Ecrs]),
        Load(Caliche, "KILN_LD1", NCLR, "LZ_NORTH", 35, [RrsUfr, NonSpin]),
        Load(Caliche, "GYPSUM_CLR1", CLR, "LZ_WEST", 80, [.. Spinning, Drrs]),

        Intermittent("MESA_WND1", WIND, 250),
        Intermittent("MESA_WND2", WIND, 180),
        Intermittent("YUCCA_WND1", WIND, 300),
        Intermittent("AGAVE_PV1", PVGR, 220),
        AtSotol(Intermittent("SOTOL_PV1", PVGR, 150)),
        AtSotol(Storage(Mesquite, "SOTOL_ESR1", 50, 100, Spinning)),
        Storage(Mesquite, "AGAVE_ESR1", 40, 80, Spinning) with { Traits = DCCOUPLED, InverterMw = 60 },

        Thermal(LiveOak, "LIVEOAK_NUC1", NUC, 900, heatRate: 10.4m, ramp: 2, start: 2_880, []) with { VerifiableMinEnergyCost = 8 },
        Thermal(LiveOak, "POSTOAK_ST1", CLLIG, 520, heatRate: 10.8m, ramp: 5, start: 720, Spinning) with { VerifiableMinEnergyCost = 19 },
        Thermal(LiveOak, "CYPRESS_CC1_1", CCLE90, 120, heatRate: 7.9m, ramp: 6, start: 120, Spinning) with { Train = "CYPRESS_CC1", Turbines = 1 },
        Thermal(LiveOak, "CYPRESS_CC1_2", CCLE90, 240, heatRate: 7.5m, ramp: 12, start: 150, Spinning) with { Train = "CYPRESS_CC1", Turbines = 2 },
        Thermal(LiveOak, "CYPRESS_ST1", GSSUP, 420, heatRate: 9.2m, ramp: 6, start: 600, Spinning) with { FuelStorageMmbtu = 200_000 },
        Thermal(LiveOak, "HERON_GT1", SCGT90, 160, heatRate: 10.7m, ramp: 11, start: 25, [.. Spinning, Drrs]) with { Traits = SWGR },
        Thermal(LiveOak, "HERON_GT2", SCLE90, 85, heatRate: 11.6m, ramp: 9, start: 25, Peaking) with { FuelStorageMmbtu = 50_000 },

        Thermal(Juniper, "FALLS_HY1", HYDRO, 45, heatRate: null, ramp: 15, start: 5, Spinning) with { Traits = BLACKSTART, VerifiableMinEnergyCost = 10 },
        Thermal(Juniper, "JUNIPER_ST1", GSNONR, 110, heatRate: 11.9m, ramp: 3, start: 110, [NonSpin, Drrs]),
        Thermal(Juniper, "JUNIPER_GT1", SCLE90, 48, heatRate: 10.1m, ramp: 10, start: 10, Peaking) with { Traits = QSGR },
        Thermal(Juniper, "JUNIPER_DSL1", DSL, 24, heatRate: 9.8m, ramp: 8, start: 5, Peaking) with { Traits = AGR, Turbines = 12, VerifiableMinEnergyCost = 165 },
        Thermal(Juniper, "SAWMILL_BIO1", RENEW, 30, heatRate: null, ramp: 1, start: 360, []) with { VerifiableMinEnergyCost = 14 },
        Load(Juniper, "PUMPS_CLR1", CLR, "LZ_HOUSTON", 25, [RrsPfr, Ecrs, NonSpin]),
    ];

    public static IEnumerable<Resource> Of(QseCode qse) => All.Where(resource => resource.Qse == qse);

    public static Resource Named(string name) => All.Single(resource => resource.Name == name);

    private static Resource Thermal(QseCode qse, string name, ResourceType type, decimal mw, decimal? heatRate, decimal ramp, decimal start, Qualification[] qualified) =>
        Unit(qse, name, type, mw, ramp, qualified) with
        {
            HeatRate = heatRate,
            ColdStartMinutes = start,
            MinUpHours = start <= 30 ? 1 : start <= 240 ? 4 : 8,
            MinDownHours = start <= 30 ? 1 : start <= 240 ? 4 : 8,
            DroopLimitPercent = qualified.Contains(RrsPfr) ? 20 : null,
            VerifiableStartupCost = 1_000 + (mw * 20),
            VerifiableMinEnergyCost = heatRate * 4.5m,
        };

    private static Resource Storage(QseCode qse, string name, decimal mw, decimal mwh, Qualification[] qualified) =>
        Unit(qse, name, ESR, mw, ramp: mw, qualified) with { MinMw = -mw, MaxMwh = mwh, DroopLimitPercent = 100 };

    private static Resource Load(QseCode qse, string name, ResourceType type, string zone, decimal mw, Qualification[] qualified) =>
        Unit(qse, name, type, mw, ramp: mw / 5, qualified) with { SettlementPoint = zone, DroopLimitPercent = type == CLR ? 100 : null };

    private static Resource Intermittent(string name, ResourceType type, decimal mw) => Unit(Mesquite, name, type, mw, ramp: mw / 5, []);

    private static Resource AtSotol(Resource resource) => resource with { Facility = "SOTOL", FacilityInjectionMw = 170, FacilityWithdrawalMw = 50 };

    private static Resource Unit(QseCode qse, string name, ResourceType type, decimal mw, decimal ramp, Qualification[] qualified) => new(qse, name, type)
    {
        SettlementPoint = $"{name.Split('_')[0]}_RN",
        MaxMw = mw,
        MinMw = 0,
        RampRate = ramp,
        EmergencyRampRate = ramp * 1.25m,
        Qualified = qualified.ToDictionary(qualification => qualification, _ => (decimal?)null),
    };
}
