using System.Xml.Linq;
using NodaTime.Text;

namespace Portal.Formats.Xml.Settlement;

/// <summary>How ERCOT's settlement layouts spell their values. None of them has a namespace.</summary>
internal static class SettlementXml
{
    private static readonly LocalDatePattern MonthFirst = LocalDatePattern.CreateWithInvariantCulture("MM'/'dd'/'uuuu");

    public static XElement Date(string name, LocalDate date) => new(name, MonthFirst.Format(date));

    public static XElement? Dollars(string name, decimal? amount) => amount is null ? null : new(name, $"{amount:0.00}");

    /// <summary>The layouts allow a name or a description 64 characters.</summary>
    public static XElement Short(string name, string text) => new(name, Messages.XmlOutput.Legal(text.Length > 64 ? $"{text[..61]}..." : text));
}
