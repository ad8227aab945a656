using System.Xml.Linq;
using Portal.Market.Files;

namespace Portal.Formats.Xml.BidSets.Mappings;

/// <summary>A kind of element inside a period.</summary>
internal abstract class Part(string name)
{
    public string Name => name;

    public virtual IEnumerable<Column> Columns => [];

    /// <summary>Reads an element's children, and reports those that are none of the parts and none of <paramref name="others"/>.</summary>
    public static void ReadAll(Node parent, Part[] parts, ItemReading item, params ReadOnlySpan<string> others)
    {
        Span<int> seen = stackalloc int[parts.Length];
        for (var child = parent.First; child is not null; child = child.Next)
        {
            var index = 0;
            while (index < parts.Length && parts[index].Name != child.Name)
                index++;
            if (index < parts.Length)
                parts[index].Read(child, seen[index]++, item);
            else if (!others.Contains(child.Name))
                item.ReportUnknown(child, parent, [.. parts.Select(part => part.Name), .. others]);
        }
    }

    /// <summary>The elements for one hour; none when it has no value for any, so that nothing is assumed for a blank.</summary>
    public static List<XElement> WriteAll(Part[] parts, HourRow row, BidWriting bid)
    {
        List<Part> wanted = [.. parts.Where(part => !bid.IsForErcot || !Names.IsOwn(part.Name))];
        return wanted.SelectMany(part => part.Columns).All(column => row[column].IsEmpty) ? [] : [.. wanted.SelectMany(part => part.Write(row, bid))];
    }

    /// <param name="node">The element.</param>
    /// <param name="earlier">How many of its name came before it in the same parent.</param>
    /// <param name="item">Takes the values.</param>
    public abstract void Read(Node node, int earlier, ItemReading item);

    public virtual IEnumerable<XElement> Write(HourRow row, BidWriting bid) => [];
}

/// <summary>An element that repeats, each time with the next columns: a curve's points, an offer's blocks.</summary>
internal sealed class Repeated(string name, params Part[][] groups) : Part(name)
{
    public override IEnumerable<Column> Columns => groups.SelectMany(group => group).SelectMany(part => part.Columns);

    public static Repeated CurveData(IEnumerable<(Column Mw, Column Price)> points) =>
        new("CurveData", [.. points.Select(point => new Part[] { Value.Needed("xvalue", point.Mw), Value.Needed("y1value", point.Price) })]);

    public override void Read(Node node, int earlier, ItemReading item)
    {
        if (earlier < groups.Length)
            ReadAll(node, groups[earlier], item);
        else if (earlier == groups.Length)
            item.Report(XmlRules.Element.Error($"The period has more than {groups.Length} {Name}.", $"Keep at most {groups.Length}."), node);
    }

    public override IEnumerable<XElement> Write(HourRow row, BidWriting bid) =>
        groups.Select(group => WriteAll(group, row, bid)).Where(values => values.Count > 0).Select(values => Names.Element(Name, values));
}

/// <summary>An element of ERCOT's that gives no column a value. With a finding, using it is reported.</summary>
internal sealed class Unread(string name, Finding? finding = null) : Part(name)
{
    public override void Read(Node node, int earlier, ItemReading item)
    {
        if (finding is not null && node.Text.Length > 0)
            item.Report(finding, node);
    }
}

/// <summary>An element that has only one meaning in this product, in any of these spellings.</summary>
internal sealed class Constant(string name, params string[] spellings) : Part(name)
{
    public override void Read(Node node, int earlier, ItemReading item)
    {
        if (node.Text.Length > 0 && !spellings.Contains(node.Text, StringComparer.OrdinalIgnoreCase))
            item.Report(XmlRules.Value.Error($"{Say.Quoted(node.Text)} is not a value of {Name} here.", $"Use {spellings[0]}, or leave it out."), node);
    }
}
