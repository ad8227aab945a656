using Portal.Formats.Layouts;
using Portal.Formats.Tables;

namespace Portal.Formats.Reports;

/// <summary>Names that gridstatus and the meter report use. They are too loose to be aliases in every file.</summary>
internal static class OtherNames
{
    private const string Weighted = "Energy Weighted";
    private const string WeightedSuffix = "_EW";

    private static readonly Heading Location = new("Location");
    private static readonly Heading LocationType = new("Location Type");

    private static readonly (Heading Theirs, Heading Ours)[] Renamed =
    [
        (Location, Heading.SettlementPoint), (LocationType, Heading.PointType), ("SPP", "Settlement Point Price"),
        ("Resource Code", Heading.Resource),
    ];

    /// <summary>Rewrites the cells in place.</summary>
    public static void Translate(Header header, List<TableRow> rows)
    {
        if (header.Find(Location) is { } location && header.Find(LocationType) is { } type)
        {
            foreach (var row in rows.Where(row => row[type].EndsWith(Weighted, StringComparison.OrdinalIgnoreCase)))
            {
                row.Cells[type] = "LZEW";
                if (row[location].EndsWith(WeightedSuffix, StringComparison.Ordinal))
                    row.Cells[location] = row[location][..^WeightedSuffix.Length];
            }
        }

        foreach (var (theirs, ours) in Renamed)
        {
            if (header.Find(theirs) is { } column && !header.Has(ours))
                header.Row.Cells[column] = ours.Name;
        }
    }
}
