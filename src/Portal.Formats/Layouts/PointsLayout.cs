using Portal.Formats.Reading;

namespace Portal.Formats.Layouts;

/// <summary>A list of Settlement Points: ours, or one of the files of ERCOT's Settlement Points List and Electrical Buses Mapping.</summary>
/// <param name="Title">What it is called.</param>
/// <param name="Names">The columns that hold names. The header has no other column but those of <paramref name="Others"/>.</param>
/// <param name="Others">Its columns that name no Settlement Point.</param>
internal sealed record PointsLayout(string Title, Heading[] Names, params Heading[] Others) : Layout(Title)
{
    public static readonly PointsLayout Clean = new("Settlement Points", [Heading.SettlementPoint]);

    public static readonly IReadOnlyList<PointsLayout> All =
    [
        Clean,
        new("ERCOT's hubs and DC Ties", ["NAME"]),
        new("ERCOT's Resource Nodes", ["RESOURCE_NODE"], "UNIT_SUBSTATION", "UNIT_NAME"),
        new("ERCOT's combined-cycle nodes", [new("LOGICALREOURCENODENAME", "LOGICALRESOURCENODENAME")], "CCP_NAME"),
        new(
            "ERCOT's Settlement Points",
            ["SETTLEMENT_LOAD_ZONE", "RESOURCE_NODE", "HUB"],
            "ELECTRICAL_BUS", "NODE_NAME", "PSSE_BUS_NAME", "VOLTAGE_LEVEL", "SUBSTATION", "HUB_BUS_NAME", "PSSE_BUS_NUMBER"),
    ];

    public override IEnumerable<Heading> Headings => [.. Names, .. Others];

    /// <summary>A lone column of names is thin evidence, so it must be all that the header has.</summary>
    public override bool Admits(Header header) =>
        Names.All(header.Has) && (Others.Any(header.Has) || header.Row.Cells.Count(name => name.Length > 0) == Names.Length);

    public override IEnumerable<string> MissingFrom(Header header) => [];

    public override void Read(HeadedTable table, Harvest harvest)
    {
        List<int?> columns = [.. Names.Select(table.Header.Find)];
        var named =
            from row in table.Rows
            from column in columns
            where row[column].Length > 0
            select (Name: KeyColumn.SettlementPoint.Normalise(row[column]), Row: row);
        harvest.Registry.AddRange(named.DistinctBy(each => each.Name).Select(each => RegistryEntry.OfPoint(each.Name) with
        {
            Place = new SourcePlace(table.File, each.Row.Line),
            ReadFindings = table.Overflow(each.Row) is { } overflow ? [overflow] : [],
        }));
    }
}
