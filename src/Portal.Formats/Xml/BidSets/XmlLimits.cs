namespace Portal.Formats.Xml.BidSets;

public static class XmlLimits
{
    /// <summary>Of one document, as sent and once unpacked.</summary>
    public const int Bytes = 10 * FileLimits.Megabyte;
    public const int Depth = 32;
    public const int Bids = 20_000;
    public const int FindingsPerItem = 25;

    /// <summary>What ERCOT takes in one BidSet.</summary>
    public const int ErcotBytes = 3_000_000;
}
