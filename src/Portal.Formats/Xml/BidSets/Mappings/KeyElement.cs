using System.Text.RegularExpressions;
using System.Xml.Linq;
using Portal.Market.Files;

namespace Portal.Formats.Xml.BidSets.Mappings;

/// <summary>An element that says which bid it is.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Position">Its place in the mRID, which is also its place in the item's key.</param>
/// <param name="Codes">Its values, where they are a fixed set.</param>
internal sealed partial record KeyElement(string Name, int Position, Codes? Codes = null)
{
    /// <summary>ERCOT's list of services has no DRRS, so that one value goes in an element of the portal's namespace.</summary>
    public bool IsOwn(string code) => Codes is not null && code == Service.Drrs.Code();

    public string OwnName => Names.Of(Names.Own, Name);

    public Node? Find(Node bid) => bid.Find(Name) ?? (Codes is null ? null : bid.Find(OwnName));

    /// <summary>Null for a code that it does not take.</summary>
    public string? Read(string text, Product product) => Codes is null ? product.Key[Position].Normalise(text) : Codes.Read(text);

    public XElement Write(string code) => Names.Element(IsOwn(code) ? OwnName : Name, Codes?.Spell(code) ?? code);

    public Finding? Fault(string code, bool isForErcot) =>
        Codes is not null && Codes.Spell(code) is null ? XmlRules.Unwritable.Error($"{Say.Quoted(code)} is not a value of {Name}.", "Run check on the file for the values to use.")
        : isForErcot && Name is "bidID" or "bidId" && !BidId.IsMatch(code)
            ? XmlRules.Unwritable.Error($"ERCOT does not take the ID {Say.Quoted(code)}.", "Use 2 to 12 letters, digits, _ or -, with a letter or digit at each end.")
        : null;

    [GeneratedRegex(@"^[A-Za-z0-9][A-Za-z0-9_-]{0,10}[A-Za-z0-9]\z")]
    private static partial Regex BidId { get; }
}
