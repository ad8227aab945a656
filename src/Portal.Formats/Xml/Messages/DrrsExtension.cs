using System.Xml.Linq;
using Portal.Formats.Xml.BidSets;

namespace Portal.Formats.Xml.Messages;

/// <summary>ERCOT's schemas have no DRRS. Its entries follow the others, in the same shape but the portal's namespace.</summary>
internal static class DrrsExtension
{
    public const string Type = "DRRS";

    public static ResponseMessage Split(Func<IEnumerable<XElement>, XElement> list, IEnumerable<XElement> entries, Dialect dialect)
    {
        var isDrrs = entries.ToLookup(
            entry => entry.Elements().Any(part => part.Name.LocalName is "asType" or "ASType" && part.Value == Type));
        var ercots = list(isDrrs[false]);
        if (!isDrrs[true].Any())
            return new([ercots]) { Warnings = isDrrs[false].Any() ? [] : [ResponseMessage.NothingFound] };
        if (dialect == Dialect.Ercot)
            return new([ercots]) { Warnings = [$"DRRS is left out, because ERCOT's schemas have none. Set Request/Option to {Dialect.Portal} to get it."] };

        var own = list(isDrrs[true]);
        foreach (var element in own.DescendantsAndSelf())
            element.Name = XName.Get(element.Name.LocalName, Names.Own);
        return new([ercots, own]);
    }
}
