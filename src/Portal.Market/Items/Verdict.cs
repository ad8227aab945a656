namespace Portal.Market.Items;

public enum ItemStatus
{
    Accepted,
    Rejected,
    Cancelled,
}

/// <summary>The validator's answer on one item. <paramref name="Proposed"/> is what stands afterwards, unless it is rejected.</summary>
public sealed record Verdict(SentItem Sent, Item Standing, Item Proposed, IReadOnlyList<Finding> Findings)
{
    public ItemId Id => Sent.Id;

    public ItemStatus Status { get; } =
        Findings.Any(finding => finding.IsError) ? ItemStatus.Rejected
        : Proposed.Rows.Count == 0 ? ItemStatus.Cancelled
        : ItemStatus.Accepted;

    public IReadOnlyList<CellChange> Changes => Standing.ChangesTo(Proposed);

    /// <summary>The parts of what was sent that were rejected alone, and are not in <see cref="Sent"/>.</summary>
    public IReadOnlyList<Verdict> RejectedParts { get; init; } = [];

    public Verdict OfPart(string? name) => RejectedParts.FirstOrDefault(part => part.Sent.PartName == name) ?? this;
}
