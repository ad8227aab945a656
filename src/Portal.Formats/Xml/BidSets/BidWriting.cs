using System.Xml;
using System.Xml.Linq;
using Portal.Market.Files;

namespace Portal.Formats.Xml.BidSets;

/// <summary>Writes one bid, and reports every value that does not reach its XML as it is.</summary>
internal sealed class BidWriting(Mrid mrid, Dialect dialect, FindingLog findings)
{
    private readonly HashSet<Column> written = [];
    private readonly HashSet<string> said = [];
    private bool hasError;

    public bool IsForErcot => dialect == Dialect.Ercot;

    public OperatingDay Day => mrid.Id.Day;

    public XElement? Write(Item item, IEnumerable<XElement?> head)
    {
        var (mapping, keys) = (mrid.Mapping, mrid.Keys);
        if (keys.Length != mapping.Keys.Count || !Array.TrueForAll(keys, KeyColumn.IsName))
            return Nothing(XmlRules.Unwritable.Error($"{Say.Quoted($"{item.Id.Key}")} is not a key of this product.", "Give each part of it, in letters, digits, _ and -."));
        if (IsForErcot && (Names.IsOwn(mapping.Element) || mapping.Keys.Any(key => key.IsOwn(keys[key.Position]))))
            return Nothing(FileRules.LeftOut.Warning("DRRS is left out: ERCOT's XML has no place for it.", "Send it to the portal only."));
        if (mapping.Keys.Select(key => key.Fault(keys[key.Position], IsForErcot)).OfType<Finding>().FirstOrDefault() is { } fault)
            return Nothing(fault);
        if (item.Rows.FirstOrDefault(row => !Day.Has(row.Hour) || item.Rows.Count(other => other.Hour == row.Hour) > 1) is { } stray)
            return Nothing(XmlRules.Unwritable.Error($"Hour ending {stray.Hour} is given twice, or is not an hour of {Day}.", "Keep one row for each hour of the day.").At(stray.Hour));

        List<HourRow> rows = [.. item.Rows.Where(row => !IsForErcot || mapping.IsForErcot(row)).OrderBy(row => row.Hour)];
        if (rows.Count < item.Rows.Count)
            Report(FileRules.LeftOut.Warning("Hours that were withdrawn or declined are left out.", "If ERCOT has them, cancel them there."));
        if (IsForErcot)
            rows = rows.ConvertAll(mapping.SpelledOut);
        List<XElement> periods = [.. mapping.Sections(keys).SelectMany(section => section.Write(rows, this))];
        var expiration = mapping.Expires is { } expires && rows.Count > 0 ? mapping.Expiry.Write(rows[0], expires, this) : null;
        if (IsForErcot && !hasError)
            ReportBlanks(rows);
        foreach (var column in item.Id.Product.Columns.Where(column => !written.Contains(column) && rows.Exists(row => !row[column].IsEmpty && row[column].Number != 0)))
            Report(FileRules.LeftOut.Warning($"{column.Name} is left out: ERCOT's {mrid.Element} has no place for it.", "Send it to the portal only.") with { Column = column.Name });
        if (periods.Count == 0)
            return null;

        return Names.Element(
            mapping.Element,
            Names.Time("startTime", Day.StartOf(rows[0].Hour)),
            Names.Time("endTime", Day.StartOf(rows[^1].Hour) + Duration.FromHours(1)),
            head,
            expiration,
            mapping.Keys.Select(key => key.Write(keys[key.Position])),
            periods);
    }

    public void Wrote(Column column) => written.Add(column);

    /// <summary>Once for each bid, however many hours it holds for.</summary>
    public void Report(Finding finding)
    {
        hasError |= finding.IsError;
        if (said.Add(finding.Message))
            findings.Add(finding with { Key = mrid.Id.Subject, Day = Day });
    }

    /// <summary>Whether XML can hold the text at all.</summary>
    public static bool IsPrintable(string text) => text.All(XmlConvert.IsXmlChar);

    /// <summary>ERCOT's schemas let a bid leave out nearly anything, but its systems do not.</summary>
    private void ReportBlanks(List<HourRow> rows)
    {
        var product = mrid.Id.Product;
        foreach (var column in product.Columns.Where(column => column.IsRequired).Except(product.IntervalColumns))
        {
            if (rows.Find(row => row[column].IsEmpty) is not { } lacking)
                continue;
            var blank = XmlRules.Unwritable.Error($"{column.Name} is blank, and ERCOT requires it.", $"Give {column.Name}.");
            Report(blank.At(lacking, column));
        }
    }

    private XElement? Nothing(Finding why)
    {
        Report(why);
        return null;
    }
}
