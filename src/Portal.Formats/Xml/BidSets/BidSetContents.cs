namespace Portal.Formats.Xml.BidSets;

/// <summary>All that was read from one BidSet.</summary>
/// <param name="Day">Its trading date.</param>
/// <param name="Bids">One for each element, in document order. Several may make up one item, as self-arranged services do.</param>
/// <param name="Items">What to submit, in the order of their first elements.</param>
public sealed record BidSetContents(OperatingDay Day, IReadOnlyList<SentBid> Bids, IReadOnlyList<SentItem> Items);

/// <summary>One element of a BidSet, which a reply answers by itself. Its verdict is that of the item <c>Mrid.Id</c>.</summary>
public sealed record SentBid(Mrid Mrid, string? ExternalId)
{
    /// <summary>Which part of its item it is, for <see cref="Verdict.OfPart"/>. Null when it is the whole.</summary>
    public string? PartName => !Mrid.Mapping.IsSplit ? null : Mrid.Mapping.Variants.Contains(Mrid.Variant) ? Mrid.Variant : "";
}
