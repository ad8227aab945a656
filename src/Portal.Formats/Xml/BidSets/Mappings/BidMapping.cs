using Portal.Market.Files;
using Portal.Market.Offers;

namespace Portal.Formats.Xml.BidSets.Mappings;

/// <summary>How one product is spelled in a BidSet. The same declaration reads and writes it.</summary>
/// <param name="product">The product.</param>
/// <param name="element">Its element.</param>
/// <param name="code">Its code in an mRID.</param>
/// <param name="keys">Its key elements, in the schema's order.</param>
internal abstract class BidMapping(Product product, string element, string code, params KeyElement[] keys)
{
    public static readonly IReadOnlyList<BidMapping> All =
    [
        new CopMapping(), new OutputScheduleMapping(), new SelfScheduleMapping(), new AvailabilityPlanMapping(), new SelfArrangedMapping(),
        new AsTradeMapping(), new CapacityTradeMapping(), new EnergyTradeMapping(),
        new EnergyOfferMapping(), new AsOfferMapping(), new DrrsOfferMapping(), new EnergyOnlyOfferMapping(), new AsOnlyOfferMapping(),
        new EnergyBidMapping(), new PtpBidMapping(), new RealTimeEnergyBidMapping(),
    ];

    private static readonly Dictionary<string, BidMapping> ByElement = All.ToDictionary(mapping => mapping.Element);
    private static readonly Dictionary<Product, BidMapping> ByProduct = All.ToDictionary(mapping => mapping.Product);

    private static readonly string[] Heads = ["startTime", "endTime", "mRID", "externalId", "marketType", "status", "error"];

    public Product Product => product;

    public string Element => element;

    public string Code => code;

    public IReadOnlyList<KeyElement> Keys => keys;

    /// <summary>The values of ERCOT's last key, where it has one more than the product.</summary>
    public virtual IReadOnlyList<string?> Variants => [null];

    /// <summary>Each variant has only some of the item's columns.</summary>
    public bool IsSplit => Variants.Count > 1;

    /// <summary>The column of its expirationTime, which comes just before its keys and holds for all its hours.</summary>
    public Column? Expires => Expiration.ColumnOf(product);

    public virtual Expiry Expiry => Expiry.WithTheDay;

    /// <summary>Its elements that are neither keys nor sections.</summary>
    protected virtual Part[] Others => [];

    public static BidMapping? Find(string element) => ByElement.GetValueOrDefault(element);

    public static BidMapping Of(Product product) => ByProduct[product];

    /// <summary>In the schema's order, for a bid with these keys in the portal's spelling.</summary>
    public abstract IReadOnlyList<Section> Sections(string[] keys);

    public virtual bool IsForErcot(HourRow row) => true;

    /// <summary>The hour as ERCOT needs it, where the portal reads something into a blank.</summary>
    public virtual HourRow SpelledOut(HourRow row) => row;

    /// <summary>An hour that was read, without the values that ERCOT requires and that say nothing.</summary>
    public virtual HourRow Plain(HourRow row) => row;

    public IEnumerable<Column> ColumnsOf(string[] values) => Sections(values).SelectMany(section => section.Columns);

    public virtual void Read(Node bid, string[] values, ItemReading item)
    {
        foreach (var key in keys)
            Check(key, bid, item);

        // Which sections a bid has can depend on a key, so under a bad key they would only be reported wrongly.
        var sections = Sections(values);
        if (sections.Count == 0)
            return;

        List<string> known = [.. Heads, .. sections.Select(section => section.Name), .. keys.Select(key => key.Find(bid)?.Name ?? key.Name)];
        if (Expires is not null)
            known.Add(Expiry.Name);
        Part.ReadAll(bid, Others, item, [.. known]);

        var earlier = item.ValuesRead;
        foreach (var section in sections)
        {
            for (var node = bid.Find(section.Name); node is not null; node = node.NextNamesake())
                section.Read(node, bid, item);
        }

        var spoken = sections.SelectMany(section => section.SpokenFor(bid));
        if (Expires is not null && bid.Find(Expiry.Name) is not null)
            spoken = spoken.Append(Expires);
        item.SpeakFor(earlier, SpokenColumns.Of(product, spoken));

        if (Expires is { } column)
            Expiry.Read(bid, column, earlier, item);
    }

    /// <summary>The hour with a value in each of these columns that it leaves blank.</summary>
    protected static HourRow Filled(HourRow row, Cell value, params IEnumerable<Column> columns) =>
        row.With([.. columns.Where(column => row[column].IsEmpty).Select(column => (column, value))]);

    private static void Check(KeyElement key, Node bid, ItemReading item)
    {
        if ((item.Single(bid, key.Name) ?? key.Find(bid)) is not { } node)
            item.ReportMissing(key.Name, bid);
        else if (key.Codes is { } codes && codes.Read(node.Text) is null)
            item.Report(codes.Fault(node), node);
    }
}
