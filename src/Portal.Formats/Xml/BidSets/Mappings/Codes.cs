using Portal.Market.Files;

namespace Portal.Formats.Xml.BidSets.Mappings;

/// <summary>A coded value in ERCOT's spelling and in the portal's. Of several spellings, the first is the one written.</summary>
internal sealed class Codes(params (string Xml, string Code)[] pairs)
{
    public static readonly Codes Boolean = new(("true", "Y"), ("false", "N"), ("1", "Y"), ("0", "N"));

    /// <summary>Values that ERCOT's schemas still list but that are no longer taken, each with what to do instead.</summary>
    public Dictionary<string, string> Retired { get; init; } = [];

    public static Codes Same(params IEnumerable<string> codes) => new([.. codes.Select(code => (code, code))]);

    public string? Read(string xml)
    {
        foreach (var pair in pairs)
        {
            if (pair.Xml.Equals(xml, StringComparison.OrdinalIgnoreCase))
                return pair.Code;
        }

        return null;
    }

    public string? Spell(string code) => Array.Find(pairs, pair => pair.Code == code).Xml;

    public string Fix(string xml) => Retired.GetValueOrDefault(xml) ?? $"Use {Say.Either(pairs.DistinctBy(pair => pair.Code).Select(pair => pair.Xml))}.";

    public Finding Fault(Node node) => XmlRules.Value.Error(
        Retired.ContainsKey(node.Text) ? $"{node.Text} is retired as a value of {node.Name} here." : $"{Say.Quoted(node.Text)} is not a value of {node.Name} here.", Fix(node.Text));
}
