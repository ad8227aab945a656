using System.Xml.Linq;
using NodaTime.Text;
using Portal.Formats.Xml.Messages;
using Portal.Market.Disputes;
using Portal.Market.Statements;
using static Portal.Formats.Xml.Settlement.SettlementXml;

namespace Portal.Formats.Xml.Settlement;

/// <summary>A dispute, with what its thread and its statements say of it.</summary>
public sealed record ListedDispute(long Number, Qse Qse, Dispute Dispute, StatementKind Statement, LocalDate FiledOn)
{
    public LocalDate? InvoicedOn { get; init; }

    public LocalDate? ResolvedOn { get; init; }

    public LocalDate? ClosedOn { get; init; }

    /// <summary>What the statements that carry its grant paid the QSE; null until there is one.</summary>
    public decimal? Paid { get; init; }

    public bool HasAttachments { get; init; }
}

/// <summary>Disputes in the layout of ERCOT's edw_mp_disputes.xsd.</summary>
public static class DisputeListXml
{
    // The layout requires every date, even the closing date of an open dispute.
    private static readonly LocalDate NotYet = LocalDate.MaxIsoValue;

    public static byte[] Write(IReadOnlyList<ListedDispute> disputes) => disputes.Count > 0
        ? XmlOutput.Bytes(new XElement("MPDISPUTE_DATA", disputes.Select(listed => new XElement("MPDISPUTE", Claim(listed), Progress(listed), Contact(listed)))))
        : throw new RefusedException("There are no disputes, and ERCOT's layout has no empty list.");

    private static XElement[] Claim(ListedDispute listed) =>
    [
        Text("DISPUTE_NUMBER", $"{listed.Number}"),
        Text("MP_ACCOUNT_NAME", listed.Qse.Name ?? $"{listed.Qse.Code}"),
        Text("MP_ACCOUNT_NUMBER", $"{listed.Qse.Code}"),
        Text("MARKET_TYPE", listed.Statement.Settles().Title()),
        Text("DISPUTE_TYPE", listed.Dispute.Claim.Kind.Title()),
        Text("DISPUTE_SUB_TYPE", listed.Statement.Title()),
        Text("CHARGE_TYPE", listed.Dispute.Claim.Charge),
        Text("DESCRIPTION", listed.Dispute.Claim.Reasons),
        Iso("OPERATING_DATE", listed.Dispute.Claim.FirstDay.Date),
        Iso("START_OPERATING_DATE", listed.Dispute.Claim.FirstDay.Date),
        Iso("END_OP_DATE", listed.Dispute.Claim.LastDay.Date),
        Iso("BEGINNING_INTERVAL", listed.Dispute.Claim.FirstDay.Date),
        Iso("INVOICE_DATE", listed.InvoicedOn),
        Text("INVOICE_TYPE", listed.InvoicedOn is null ? "" : "Settlement"),
    ];

    private static XElement?[] Progress(ListedDispute listed) =>
    [
        Iso("CREATED_DATE", listed.FiledOn),
        Iso("CLOSED_DATE", listed.ClosedOn),
        Text("RESOLUTION_CODE", listed.Dispute.Resolution?.Title() ?? ""),
        Text("STATUS", listed.Dispute.Status.Title()),
        Iso("DISPUTE_DUE_DATE", listed.Dispute.Due),
        Iso("PLANNED_RESOLUTION_DATE", listed.Dispute.ResolveBy),
        Iso("RESOLUTION_DATE", listed.ResolvedOn),
        Dollars("DISPUTE_AMOUNT", listed.Dispute.Claim.Amount ?? 0),
        Text("RESOLUTION_AMOUNT", $"{listed.Paid:0.00}"),
        Dollars("AMOUNT_AWARD", listed.Paid ?? 0),
    ];

    private static XElement[] Contact(ListedDispute listed)
    {
        var (name, details) = (listed.Dispute.Claim.ContactName.Trim(), listed.Dispute.Claim.ContactDetails);
        var lastName = name.LastIndexOf(' ') + 1;
        return
        [
            Text("CONTACT_FIRST_NAME", name[..lastName].TrimEnd()),
            Text("CONTACT_LAST_NAME_SC", name[lastName..]),
            Text("CONTACT_EMAIL_ADDRESS_SC", details.Contains('@') ? details : ""),
            Text("CONTACT_BUSINESS_PHONE_SC", details.Contains('@') ? "" : details),
            Text("EXP_OF_CONF_RULE_FLAG", "N"),
            Text("ATTACHMENT_FLAG", listed.HasAttachments ? "Y" : "N"),
        ];
    }

    private static XElement Text(string name, string text) => new(name, XmlOutput.Legal(text));

    private static XElement Iso(string name, LocalDate? date) => new(name, LocalDatePattern.Iso.Format(date ?? NotYet));
}
