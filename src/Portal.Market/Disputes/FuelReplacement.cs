using Portal.Market.FirmFuel.Season;
using Portal.Market.Settlement;

namespace Portal.Market.Disputes;

/// <summary>What 6.6.14.1(1)(c) asks of a claim for the reserved fuel that a deployment burned.</summary>
/// <param name="Resource">The Resource or train, as awarded.</param>
/// <param name="Deployment">The deployment's number in its season.</param>
public sealed record FuelReplacement(string Resource, int Deployment)
{
    public decimal? BurnedMmbtu { get; init; }

    public decimal? BoughtMmbtu { get; init; }

    /// <summary>$, with fees, for all that was bought.</summary>
    public decimal? Paid { get; init; }

    /// <summary>The input-output equation, or whatever else lets the consumption be verified.</summary>
    public string Verification { get; init; } = "";

    /// <summary>The name and title of the officer or executive who attests.</summary>
    public string Officer { get; init; } = "";

    public bool IsAttested { get; init; }

    /// <summary>What was bought beyond what was burned is not a replacement. Null while a figure is missing or out of range.</summary>
    public decimal? Cost => BurnedMmbtu is { } burned && BoughtMmbtu is { } bought && Paid is { } paid && IsUsable(burned) && IsUsable(bought) && IsUsable(paid)
        ? Amount.ToCents(paid * Math.Min(burned, bought) / bought)
        : null;

    /// <summary>The QSE's own deployment that began on the day, with its season; null if there is none.</summary>
    public (FfssSeason Season, Deployment Deployment)? Find(Registry registry, QseCode qse, OperatingDay day) =>
        registry.FirmFuel.FirstOrDefault(each => each.Award.Resource == Resource && each.Award.Covers(day)) is { } season
        && season.Award.HolderOn(day, registry) == qse
        && season.Deployments.FirstOrDefault(each => each.Number == Deployment && each.FirstDay == day) is { } deployment ? (season, deployment) : null;

    internal static bool IsUsable(decimal? figure) => figure is > 0 and <= Cell.Largest;
}
