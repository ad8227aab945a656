namespace Portal.Market.Rules;

/// <summary>Which revisions a market runs under.</summary>
public enum Profile
{
    /// <summary>All five revision requests as written.</summary>
    Proposed,

    /// <summary>What ERCOT runs: no NPRR1235, no NPRR018, and today's FFSS terms.</summary>
    Adopted,
}

/// <summary>A state of the Protocols, and the first Operating Day it governs.</summary>
public sealed record Revision(string Name, string Title, OperatingDay From, bool IsProposal = false)
{
    public static readonly Revision Base = new("Base", "The Nodal Protocols with ECRS", new(2023, 6, 10));
    public static readonly Revision Nprr1091 = new("NPRR1091", "Non-Spin offer floor and self-arranged limits", Base.From);
    public static readonly Revision Nprr1120 = new("NPRR1120", "Firm Fuel Supply Service", Base.From);
    public static readonly Revision RtcB = new("RTC+B", "Real-Time Co-optimization plus Batteries", new(2025, 12, 5));
    public static readonly Revision Nprr1282 = new("NPRR1282", "Ancillary Service durations", RtcB.From);
    public static readonly Revision Nprr1235 = new("NPRR1235", "Dispatchable Reliability Reserve Service", RtcB.From, IsProposal: true);
    public static readonly Revision Nprr018 = new("NPRR018", "A separate RRS price for under-frequency load", RtcB.From, IsProposal: true);

    public static readonly IReadOnlyList<Revision> All = [Base, Nprr1091, Nprr1120, RtcB, Nprr1282, Nprr1235, Nprr018];

    public bool IsIn(Profile profile) => !IsProposal || profile == Profile.Proposed;

    public override string ToString() => Name;
}
