namespace Portal.Market.Files;

/// <summary>What a BidSet must be for its elements to become items, and what items must be to become a BidSet.</summary>
public static class XmlRules
{
    public static readonly Rule Element = new("xml.element", Rule.PortalsOwn, "Each element is one that ERCOT's schemas have in that place, in its namespace.");
    public static readonly Rule Missing = new("xml.missing", Rule.PortalsOwn, "A bid has its keys, and each of its periods a start, an end and a value.");
    public static readonly Rule Value = new("xml.value", Rule.PortalsOwn, "A coded value is one that its element takes today.");
    public static readonly Rule Time = new("xml.time", Rule.PortalsOwn, "A period lies within the trading date, on the product's intervals, and its times have offsets.");
    public static readonly Rule Offset = new("xml.offset", Rule.PortalsOwn, "An offset that is neither UTC nor Central for its date is obeyed, and reported.");
    public static readonly Rule Overlap = new("xml.overlap", Rule.PortalsOwn, "No value is given twice for the same time.");
    public static readonly Rule Ignored = new("xml.ignored", Rule.PortalsOwn, "An element that asks for something the portal does not do is reported.");
    public static readonly Rule Unwritable = new("xml.unwritable", Rule.PortalsOwn, "A value that ERCOT's schemas would refuse is never written for ERCOT.");
}
