using System.Xml.Linq;
using NodaTime.Text;
using Portal.Formats.Layouts;

namespace Portal.Formats.Xml.BidSets;

/// <summary>Elements are named <c>hsl</c> in ERCOT's namespace, <c>portal:drrs</c> in ours, and <c>{namespace}name</c> in any other.</summary>
internal static class Names
{
    public const string Ews = "http://www.ercot.com/schema/2007-06/nodal/ews";
    public const string Message = Ews + "/message";
    public const string Soap = "http://schemas.xmlsoap.org/soap/envelope/";
    public const string Own = "urn:portal:bidset:1";
    public const string OwnPrefix = "portal";

    /// <summary>Names that ERCOT's pages print and its schemas do not have, with the schemas' own.</summary>
    private static readonly Dictionary<string, string> Misprints = new()
    {
        ["yvalue"] = "y1value",
        ["PriceCurve"] = "ASPriceCurve",
        ["ASCurveData"] = "CurveData",
        ["multiHrIndicator"] = "multiHourBlock",
    };

    public static string Of(string space, string local) => space switch
    {
        Ews => local,
        Own => $"{OwnPrefix}:{local}",
        _ => $"{{{space}}}{local}",
    };

    public static string Local(string name) => name[(name.AsSpan().LastIndexOfAny(':', '}') + 1)..];

    public static bool IsOwn(string name) => name.StartsWith(OwnPrefix + ":", StringComparison.Ordinal);

    public static XElement Element(string name, params object?[] content) => new(XName.Get(Local(name), IsOwn(name) ? Own : Ews), content);

    public static XElement Time(string name, Instant time) => Element(name, Spell(time));

    public static string Spell(Instant time) => OffsetDateTimePattern.Rfc3339.Format(time.InZone(Central.Zone).ToOffsetDateTime());

    /// <summary>Why an element is none of those that may stand in its place, and how to fix it.</summary>
    public static (string Message, string Fix) Unknown(string name, string parent, IReadOnlyCollection<string> known)
    {
        var local = Local(name);
        if (known.FirstOrDefault(each => Local(each) == local) is { } namesake)
            return Misplaced(local, name.StartsWith('{') ? name[1..name.LastIndexOf('}')] : IsOwn(name) ? Own : Ews, IsOwn(namesake) ? Own : Ews);
        var nearest = Misprints.TryGetValue(local, out var meant) && known.Contains(meant)
            ? meant
            : NearestName.To(local, known.Select(each => new Heading(each, Local(each))));
        return ($"{Say.Quoted(local)} is not an element of {parent}.", nearest is null ? $"Use {Say.Either(known)}." : $"Did you mean {nearest}?");
    }

    public static (string Message, string Fix) Misplaced(string local, string space, string right) =>
        ($"{local} is in {(space.Length == 0 ? "no namespace" : $"the namespace {Say.Quoted(space)}")}.", $"Give it xmlns=\"{right}\".");
}
