namespace Portal.Market.Items;

/// <summary>Where in a file something was read.</summary>
public readonly record struct SourcePlace(string? File, int? Line, string? Field = null);

/// <summary>Hours sent for one item, by any route. Each says which columns it speaks for: see <see cref="HourRow.SpokenFor"/>.</summary>
public sealed record SentItem(ItemId Id, IReadOnlyList<HourRow> Rows)
{
    /// <summary>The standing version that the sender edited, 0 for none. When given, a newer one rejects the item.</summary>
    public int? EditedVersion { get; init; }

    /// <summary>Withdraws every standing hour that is still open.</summary>
    public bool Cancels { get; init; }

    /// <summary>It comes from a report of corrected prices, so a day that has statements is settled again.</summary>
    public bool IsCorrection { get; init; }

    /// <summary>What the reader found wrong with this item's rows. An error among them rejects it.</summary>
    public IReadOnlyList<Finding> ReadFindings { get; init; } = [];

    /// <summary>Finds an hour and a column (by its clean name) in the sender's file; with neither, the item's first line.</summary>
    public Func<Hour?, string?, SourcePlace>? Locate { get; init; }

    /// <summary>Fills blanks as the sender's format must. An hour that then equals the active one is unchanged.</summary>
    public Func<HourRow, HourRow>? SpelledOut { get; init; }

    /// <summary>What it was joined from, where each is judged alone: see <see cref="SentParts"/>.</summary>
    public IReadOnlyList<SentItem> Parts { get; init; } = [];

    /// <summary>Tells a part from the others of its item.</summary>
    public string? PartName { get; init; }

    /// <summary>The hours in which an Output Schedule asks for its Resource's energy offer to be withdrawn.</summary>
    public IReadOnlyList<Hour> WithdrawsOfferIn { get; init; } = [];

    /// <summary>The schedule that asked for this withdrawal, and without which it is rejected.</summary>
    internal ItemId? GivesWayTo { get; init; }

    public static SentItem Cancelling(ItemId id) => new(id, []) { Cancels = true };
}
