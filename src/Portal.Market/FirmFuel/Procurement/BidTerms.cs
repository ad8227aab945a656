namespace Portal.Market.FirmFuel.Procurement;

/// <summary>Paragraphs (a), (b) and (c) of NPRR1120's 8.1.1.2.1.7(1).</summary>
public enum FuelRoute
{
    DualFuel,
    GasStorage,
    Other,
}

[Flags]
public enum Confirmations
{
    None = 0,
    Storage = 1,
    Sced = 2,
    Start = 4,
    BlackStart = 8,
    NoOtherArea = 16,
    PrimaryParty = 32,
    Disclosure = 64,
}

/// <summary>A bid form as it was filled in. A null is a figure that is missing or could not be read.</summary>
public sealed record BidTerms
{
    /// <summary>A Generation Resource, or a combined-cycle train.</summary>
    public string Resource { get; init; } = "";

    /// <summary>It is offered for this winter and for each later one of the RFP.</summary>
    public Winter? FirstWinter { get; init; }

    public decimal? Mw { get; init; }

    /// <summary>$ per MW per winter.</summary>
    public decimal? Price { get; init; }

    public FuelRoute? Route { get; init; }

    /// <summary>The approved technology, for <see cref="FuelRoute.Other"/>.</summary>
    public string Technology { get; init; } = "";

    /// <summary>All that is held in reserve, the Black Start reserve included.</summary>
    public decimal? FuelMmbtu { get; init; }

    public decimal? BlackStartMmbtu { get; init; }

    public decimal? Hours { get; init; }

    public decimal? EmissionsHours { get; init; }

    public string Limitations { get; init; } = "";

    public Confirmations Confirmed { get; init; }

    public decimal? OfferedMmbtu => FuelMmbtu - (BlackStartMmbtu ?? 0);
}

/// <summary>What the form, the file's header and the findings call each part of a bid.</summary>
public static class BidField
{
    public const string Resource = "Resource Name";
    public const string FirstWinter = "First Winter";
    public const string Mw = "MW";
    public const string Price = "Price";
    public const string Route = "Route";
    public const string Technology = "Technology";
    public const string Fuel = "Fuel MMBtu";
    public const string BlackStart = "Black Start MMBtu";
    public const string Hours = "Hours";
    public const string EmissionsHours = "Emissions Hours";
    public const string Limitations = "Limitations";

    public static string Title(this FuelRoute route) => route switch
    {
        FuelRoute.DualFuel => "Dual fuel",
        FuelRoute.GasStorage => "Gas storage",
        _ => "Other",
    };
}
