using System.Text.RegularExpressions;

namespace Portal.Formats.Layouts;

/// <summary>A column of a file, under its clean name or any other. Letter case, spaces, punctuation and a unit in brackets do not count.</summary>
internal sealed partial class Heading(string name, params IEnumerable<string> aliases)
{
    public static readonly Heading Date =
        new("Delivery Date", "Operating Day", "Operating Date", "Trading Date", "Trade Date", "Oper Day", "Date");
    public static readonly Heading HourEnding = new("Hour Ending", "Delivery Hour", "HE", "Hour");
    public static readonly Heading Repeated = new("Repeated Hour Flag", "Repeated Hour", "Repeat Hour Flag", "DST Flag");
    public static readonly Heading Interval = new("Interval", "Delivery Interval");
    public static readonly Heading Qse = new("QSE", "QSE Name");
    public static readonly Heading Resource = Of(KeyColumn.Resource);
    public static readonly Heading ResourceType = new("Resource Type");
    public static readonly Heading SettlementPoint = Of(KeyColumn.SettlementPoint);
    public static readonly Heading PointType = new("Settlement Point Type");

    public string Name => name;

    /// <summary>Its names, folded.</summary>
    public IReadOnlyList<string> Spellings { get; } = [.. aliases.Prepend(name).Select(Fold).SelectMany(WithCodes).Distinct()];

    public static Heading Of(KeyColumn key) => new(key.Name, key.Aliases);

    public static Heading Of(Column column) => new(column.Name, column.Aliases);

    public static string Fold(string text) => Noise.Replace(text, "").ToUpperInvariant();

    public static implicit operator Heading(string name) => new(name);

    /// <summary>The Public API puts a service's code where ERCOT's files spell it out.</summary>
    private static string[] WithCodes(string folded) => [folded, folded.Replace("REGDOWN", "REGDN").Replace("NONSPIN", "NSPIN")];

    [GeneratedRegex(@"[(\[](MWh?|%|\$(/\w+)?)[)\]]\z|[^\p{L}\p{N}]", RegexOptions.IgnoreCase)]
    private static partial Regex Noise { get; }
}
