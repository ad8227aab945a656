using System.Collections.Immutable;
using System.Text.Json.Serialization;

namespace Portal.Market.Registration;

/// <summary>A registered Resource, or one configuration of a combined-cycle train. A null is a fact that was not registered.</summary>
public sealed record Resource(QseCode Qse, string Name, ResourceType Type)
{
    /// <summary>The first Operating Day of this registration. Null for one that has always held.</summary>
    public OperatingDay? From { get; init; }

    /// <summary>It is out of the market from <see cref="From"/>.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsRetired { get; init; }

    public string? SettlementPoint { get; init; }

    public decimal? MaxMw { get; init; }

    /// <summary>Negative for an ESR: its greatest charging rate.</summary>
    public decimal? MinMw { get; init; }

    public decimal? MaxMwh { get; init; }

    public string? Train { get; init; }

    /// <summary>Each qualification, with the MW it is limited to where it has a limit.</summary>
    public IReadOnlyDictionary<Qualification, decimal?> Qualified { get; init; } = ImmutableDictionary<Qualification, decimal?>.Empty;

    public ResourceTraits Traits { get; init; }

    /// <summary>MW a minute.</summary>
    public decimal? RampRate { get; init; }

    /// <summary>MW a minute.</summary>
    public decimal? EmergencyRampRate { get; init; }

    /// <summary>The share of HSL, in percent, that its governor droop allows as RRS.</summary>
    public decimal? DroopLimitPercent { get; init; }

    public decimal? ColdStartMinutes { get; init; }

    public decimal? MinUpHours { get; init; }

    public decimal? MinDownHours { get; init; }

    /// <summary>Combustion turbines in a combined-cycle configuration, or generators in an aggregate.</summary>
    public decimal? Turbines { get; init; }

    public decimal? VerifiableStartupCost { get; init; }

    public decimal? VerifiableMinEnergyCost { get; init; }

    /// <summary>MMBtu per MWh.</summary>
    public decimal? HeatRate { get; init; }

    public decimal? FuelStorageMmbtu { get; init; }

    /// <summary>The Self-Limiting Facility it belongs to.</summary>
    public string? Facility { get; init; }

    /// <summary>What that facility may inject, over all its Resources.</summary>
    public decimal? FacilityInjectionMw { get; init; }

    /// <summary>What that facility may withdraw, as a positive number.</summary>
    public decimal? FacilityWithdrawalMw { get; init; }

    /// <summary>The rating of a DC-coupled Resource's shared inverters.</summary>
    public decimal? InverterMw { get; init; }

    /// <summary>For any winter. Set by the <see cref="DayRegistry"/> from the awards, and not stored.</summary>
    internal bool HasFirmFuelAward { get; init; }

    public ResourceKind Kind => Type switch
    {
        ResourceType.ESR => ResourceKind.Storage,
        ResourceType.CLR => ResourceKind.ControllableLoad,
        ResourceType.NCLR => ResourceKind.NonControllableLoad,
        _ => ResourceKind.Generation,
    };

    /// <summary>Its train, or else itself.</summary>
    public string Plant => Train ?? Name;

    public bool IsLoad => Kind is ResourceKind.ControllableLoad or ResourceKind.NonControllableLoad;

    public bool IsIntermittent => Type is ResourceType.WIND or ResourceType.PVGR;

    public bool HasBegunBy(OperatingDay day) => !(From > day);

    /// <summary>Whether it would take the Resource from the QSE that has it under another registration.</summary>
    public bool TakesAway(Resource other) => !other.IsRetired && (IsRetired || Qse != other.Qse);

    /// <summary>Whether the two differ in nothing but their dates.</summary>
    public bool HasSameTermsAs(Resource other) =>
        this with { From = other.From, Qualified = other.Qualified, HasFirmFuelAward = other.HasFirmFuelAward } == other
        && Qualified.Count == other.Qualified.Count
        && !Qualified.Except(other.Qualified).Any();

    public bool IsQualifiedFor(Qualification qualification) => Qualified.ContainsKey(qualification);

    public Resource QualifiedFor(Qualification qualification, decimal? mw) =>
        this with { Qualified = new Dictionary<Qualification, decimal?>(Qualified) { [qualification] = mw } };

    public Resource Without(Qualification qualification) => this with { Qualified = Qualified.Where(entry => entry.Key != qualification).ToDictionary() };

    public bool Is(ResourceTraits trait) => Traits.HasFlag(trait);
}
