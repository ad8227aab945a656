using Portal.Market.Trades;

namespace Portal.Market.Positions;

/// <summary>A QSE's MW of one type of a service in one hour.</summary>
public sealed record PositionPart(AsType Type, decimal SelfArranged, decimal Bought, decimal Sold, decimal Awarded, decimal Covered)
{
    /// <summary>The part of <see cref="Awarded"/> that went to AS-only offers. It is bought back in Real-Time, so no COP need show it.</summary>
    public decimal AsOnly { get; init; }

    public decimal Net => SelfArranged + Sold + Awarded - Bought;
}

/// <summary>What a QSE has committed to of one service in one hour (5.4.1).</summary>
/// <param name="Hour">The hour.</param>
/// <param name="Service">The service.</param>
/// <param name="Obligation">The final obligation once there is one, else the advisory.</param>
/// <param name="Parts">Its types, in the order of <see cref="AsType.All"/>.</param>
public sealed record Position(Hour Hour, Service Service, decimal? Obligation, IReadOnlyList<PositionPart> Parts)
{
    public decimal SelfArranged => Parts.Sum(part => part.SelfArranged);

    public decimal Bought => Parts.Sum(part => part.Bought);

    public decimal Sold => Parts.Sum(part => part.Sold);

    public decimal Awarded => Parts.Sum(part => part.Awarded);

    /// <summary>What the COPs show for the service.</summary>
    public decimal Covered => Parts.Sum(part => part.Covered);

    public decimal Net => Parts.Sum(part => part.Net);

    /// <summary>Net purchases above self-arrangement and awards.</summary>
    public decimal Overage => Math.Max(-Net, 0);

    /// <summary>Purchases that the tables of 4.4.7.3 do not let stand in for the responsibility that is left.</summary>
    public decimal OfWrongType => Unmet(part => part.Net) - Math.Max(Net, 0);

    /// <summary>Responsibility that neither a purchase nor a COP of an allowed type meets.</summary>
    public decimal Uncovered => Unmet(part => part.Net - part.AsOnly - part.Covered);

    /// <summary>The COPs are taken to cover awards and sales first.</summary>
    public decimal Unbacked => Math.Clamp(SelfArranged, 0, Uncovered);

    /// <summary>What is spare of one type passes on to the types after it, never to those before.</summary>
    private decimal Unmet(Func<PositionPart, decimal> need)
    {
        var (spare, unmet) = (0m, 0m);
        foreach (var part in Parts)
        {
            var left = need(part) - spare;
            (spare, unmet) = (Math.Max(-left, 0), unmet + Math.Max(left, 0));
        }

        return unmet;
    }
}
