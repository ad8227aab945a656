namespace Portal.Market.FirmFuel.Procurement;

public enum Pricing
{
    AsBid,

    /// <summary>Every award of a winter is paid the price of its dearest.</summary>
    Uniform,
}

/// <summary>What a request for proposals asks for. The target and the budget hold for each of its winters.</summary>
public sealed record RfpTerms
{
    public required string Title { get; init; }

    /// <summary>One outside the yearly round, with dates of its own.</summary>
    public bool IsSupplemental { get; init; }

    public required OperatingDay IssueBy { get; init; }

    /// <summary>Bids are taken through the end of this day.</summary>
    public required OperatingDay BidsDue { get; init; }

    public required OperatingDay AwardBy { get; init; }

    /// <summary>When the service starts: 15 November, or any day of a winter for a supplemental RFP.</summary>
    public required OperatingDay FirstDay { get; init; }

    public required int WinterCount { get; init; }

    public Pricing Pricing { get; init; }

    public decimal TargetMw { get; init; }

    public decimal Budget { get; init; }

    /// <summary>$ per MW per winter.</summary>
    public decimal OfferCap { get; init; }

    public int FuelHours { get; init; }

    /// <summary>How soon a Resource must be able to run on its stored fuel (NPRR1120's 8.1.1.2.1.7(1)(a)(iii)).</summary>
    public int StartHours { get; init; }

    public int RestockHours { get; init; }

    public string Criteria { get; init; } = "";

    public Instant Closes => BidsDue.End;

    public Winter FirstWinter => Winter.From(FirstDay);

    public Winter LastWinter => new(FirstWinter.Year + WinterCount - 1);

    public string Period => WinterCount == 1 ? $"{FirstWinter}" : $"{FirstWinter} to {LastWinter}";

    /// <summary>The yearly RFP on the dates of 3.14.5(2) and (9). The figures are only a start, near ERCOT's recent ones.</summary>
    public static RfpTerms Yearly(int year, Profile profile) => new()
    {
        Title = $"Firm Fuel Supply Service {year}",
        IssueBy = new(year, 8, 1),
        BidsDue = new(year, 9, 1),
        AwardBy = new(year, 9, 30),
        FirstDay = new Winter(year).FirstDay,
        WinterCount = profile == Profile.Adopted ? 1 : 3,
        Pricing = profile == Profile.Adopted ? Pricing.Uniform : Pricing.AsBid,
        TargetMw = 4_000,
        Budget = 54_000_000,
        OfferCap = 12_240,
        FuelHours = 48,
        StartHours = 4,
        RestockHours = 120,
        Criteria = "Among qualified bids, the whole bids that reach the target at the least cost within the budget; failing that, the most MW that the budget buys.",
    };

    public IReadOnlyList<Winter> Winters() => [.. Enumerable.Range(FirstWinter.Year, WinterCount).Select(year => new Winter(year))];
}
