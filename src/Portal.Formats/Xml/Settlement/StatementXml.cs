using System.Xml.Linq;
using Portal.Formats.Xml.Messages;
using Portal.Market.Settlement;
using Portal.Market.Statements;
using static Portal.Formats.Xml.Settlement.SettlementXml;

namespace Portal.Formats.Xml.Settlement;

/// <summary>One version of a day's statement, as a statement's history and an invoice's lines name it.</summary>
public sealed record StatementVersion(long Id, StatementKind Kind, bool IsResettlement, OperatingDay Day, int Version, decimal Net, decimal Billed, long? Invoice)
{
    internal string Type => IsResettlement ? "RESETTLEMENT" : Kind switch
    {
        StatementKind.RtmFinal => "FINAL",
        StatementKind.RtmTrueUp => "TRUE-UP",
        _ => "INITIAL",
    };
}

/// <summary>One charge type of a statement. An amount is null when it was not calculated.</summary>
public sealed record StatementCharge(Determinant Charge, decimal? Amount, decimal Billed, IReadOnlyList<(Place Place, decimal? Amount)> Lines)
{
    public string Section { get; init; } = Charge.Section;
}

/// <summary>A statement in the layout of ERCOT's Statements.xsd.</summary>
public static class StatementXml
{
    public static byte[] Write(Qse qse, StatementVersion statement, LocalDate issuedOn, IEnumerable<StatementCharge> charges, IEnumerable<StatementVersion> earlier) =>
        XmlOutput.Bytes(new XElement(
            "Statement",
            new XElement(
                "AccountSection",
                new XElement("MarketType", statement.Kind.Settles().Title()),
                Date("OperatingDay", statement.Day.Date),
                Date("BatchDate", issuedOn),
                new XElement("StatementType", statement.Type),
                new XElement("Channel", statement.Version),
                Short("ParticipantName", qse.Name ?? $"{qse.Code}"),
                Short("AccountID", $"{qse.Code}"),
                new XElement("StatementID", statement.Id)),
            new XElement("DataSection", charges.Select((charge, index) => ChargeType(statement, charge, index + 1))),
            new XElement(
                "Summary",
                earlier.Select(History),
                new XElement("CurrentDollars", Dollars("StatementTotal", statement.Net), Dollars("NetAmount", statement.Billed)))));

    private static XElement ChargeType(StatementVersion statement, StatementCharge charge, int order) => new(
        "ChargeType",
        Short("AmountDescription", charge.Charge.Title),
        new XElement("AmountCode", charge.Charge.Code),
        new XElement("SortGroup", charge.Section),
        new XElement("SortOrder", order),
        new XElement(
            "BillingDetails",
            new XElement("Activity", "CURRENT"),
            new XElement("SaveChannel", statement.Version),
            new XElement("StatementType", statement.Type),
            Dollars("Amount", charge.Amount),
            Dollars("BillAmount", charge.Billed)),
        Intervals(statement.Day, charge));

    /// <summary>An interval with a line that was not calculated is left out, since the layout could only call it zero.</summary>
    private static IEnumerable<XElement> Intervals(OperatingDay day, StatementCharge charge)
    {
        if (!charge.Charge.Per.HasFlag(Per.Hour))
            yield break;
        var perHour = charge.Charge.Per.HasFlag(Per.Interval) ? Place.IntervalsAnHour : 1;
        var amounts = charge.Lines.ToLookup(line => (line.Place.Hour, Math.Max(line.Place.Interval, 1)), line => line.Amount);
        yield return new XElement("NumberOfIntervals", day.Hours.Length * perHour);
        foreach (var (index, (hour, part)) in day.Hours.SelectMany(hour => Enumerable.Range(1, perHour).Select(part => (hour, part))).Index())
        {
            var minutes = ((hour.Ending - 1) * 60) + (part * 60 / perHour);
            if (amounts[(hour, part)].All(amount => amount is not null))
            {
                yield return new XElement(
                    "Interval", new XAttribute("NUM", index + 1), new XElement("IntervalEnding", $"{minutes / 60:00}:{minutes % 60:00}"), Dollars("IntervalValue", amounts[(hour, part)].Sum()));
            }
        }
    }

    private static XElement History(StatementVersion version) => new(
        "History",
        new XElement("PrevStatementType", version.Type),
        new XElement("PrevChannel", version.Version),
        Dollars("PrevTotal", version.Net),
        version.Invoice is { } invoice ? new XElement("InvoiceNumber", InvoiceXml.Number(invoice)) : null);
}
