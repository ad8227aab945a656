namespace Portal.Market.FirmFuel;

/// <summary>Where Firm Fuel Supply Service stands in today's Protocols, and in NPRR1120, which the proposed profile follows.</summary>
public static class FfssSections
{
    public static readonly Citation FuelReplacement = new("6.6.14.1") { Proposed = "6.6.13.1" };

    internal static readonly Citation Service = "3.14.5";
    internal static readonly Citation StandbyFee = new("6.6.14.2") { Proposed = "6.6.13.2" };
    internal static readonly Citation Charge = new("6.6.14.3") { Proposed = "6.6.13.3" };
    internal static readonly Citation Qualification = new("8.1.1.2.1.6") { Proposed = "8.1.1.2.1.7" };

    /// <summary>What keeps a deployed hour's fuel out of RUC's make-whole.</summary>
    internal static readonly Citation DuringRuc = new("3.14.5(23)") { Proposed = "9.14.7(6)" };
}
