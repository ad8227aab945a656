using System.Xml.Linq;
using NodaTime.Text;
using Portal.Formats.Xml.Messages;
using Portal.Market.Statements;
using static Portal.Formats.Xml.Settlement.SettlementXml;

namespace Portal.Formats.Xml.Settlement;

/// <summary>An invoice's own facts. What the QSE owes is due on one day, and what it is owed is paid out on another.</summary>
public sealed record InvoiceHeading(long Id, LocalDate Date, LocalDate DueOn, LocalDate PaidOutOn, decimal Net);

/// <summary>An invoice in the layout of ERCOT's Settlement_Invoice.xsd. The portal holds no bank details, so those elements are empty.</summary>
public static class InvoiceXml
{
    private const string DueTime = "17:00";

    private static readonly LocalDatePattern Month = LocalDatePattern.CreateWithInvariantCulture("MMM uuuu");

    public static byte[] Write(Qse qse, InvoiceHeading invoice, IEnumerable<StatementVersion> statements) => XmlOutput.Bytes(new XElement(
        "STL_Invoice",
        new XElement(
            "AccountSection",
            new XElement("RecipientSection", Short("RecipientAccountName", qse.Name ?? $"{qse.Code}"), Short("RecipientAccountID", $"{qse.Code}"), Bank("Recipient")),
            new XElement("ERCOT_SECTION", Bank("ERCOT"))),
        new XElement("InvoiceData", statements.GroupBy(statement => $"{statement.Kind.Settles().Title()} {statement.Type}").Select(Group)),
        new XElement(
            "SummarySection",
            new XElement("TimePeriod", Month.Format(invoice.Date).ToUpperInvariant()),
            new XElement("InvoiceID", Number(invoice.Id)),
            Date("InvoiceDate", invoice.Date),
            Date("InvoiceDueDate", invoice.DueOn),
            Date("InvoicePayoutDate", invoice.PaidOutOn),
            new XElement("InvoiceDueTime", DueTime),
            new XElement("InvoiceTerms", "A positive total is owed by the QSE, even when disputed. A negative total is paid to it."),
            Dollars("InvoiceTotal", invoice.Net))));

    internal static string Number(long invoice) => $"STL{invoice}";

    private static XElement[] Bank(string party) => [new($"{party}FinancialInst"), new($"{party}BankName"), new($"{party}BankAcctNum"), new($"{party}RoutingNum")];

    private static XElement Group(IGrouping<string, StatementVersion> statements) => new(
        "InvoiceGroup",
        new XAttribute("name", statements.Key),
        statements.Select(statement => new XElement(
            "InvoiceDetail",
            new XElement("StatementType", statements.Key),
            Date("OperatingDate", statement.Day.Date),
            new XElement("StatementID", statement.Id),
            new XElement("SaveChannel", statement.Version),
            Dollars("StatementAmount", statement.Billed))),
        Dollars("Subtotal", statements.Sum(statement => statement.Billed)));
}
