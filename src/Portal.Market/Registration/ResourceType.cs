namespace Portal.Market.Registration;

/// <summary>Named with ERCOT's own codes.</summary>
public enum ResourceType
{
    NUC,
    CLLIG,
    HYDRO,
    CCGT90,
    CCLE90,
    GSSUP,
    GSREH,
    GSNONR,
    SCGT90,
    SCLE90,
    DSL,
    WIND,
    PVGR,
    RENEW,

    /// <summary>Storage as it was registered before RTC+B: the discharging side, as a Generation Resource.</summary>
    PWRSTR,
    ESR,
    CLR,
    NCLR,
}

public enum ResourceKind
{
    Generation,
    Storage,
    ControllableLoad,
    NonControllableLoad,
}

[Flags]
public enum ResourceTraits
{
    None = 0,

    /// <summary>Quick Start Generation Resource.</summary>
    QSGR = 1,

    /// <summary>Switchable Generation Resource.</summary>
    SWGR = 2,

    /// <summary>Aggregate Generation Resource.</summary>
    AGR = 4,

    /// <summary>An ESR that shares its inverters with wind or solar.</summary>
    DCCOUPLED = 8,

    BLACKSTART = 16,

    /// <summary>Whether it has approved verifiable costs is not known, so the generic costs cannot be presumed.</summary>
    COSTSUNKNOWN = 32,

    /// <summary>It starts on fuel oil.</summary>
    OILSTART = 64,
}
