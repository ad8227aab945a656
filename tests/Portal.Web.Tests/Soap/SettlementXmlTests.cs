using System.Xml.Linq;
using Portal.Application;
using Portal.Application.Disputes;
using Portal.Application.Files;
using Portal.Application.Settlement;
using Portal.Application.WebService;
using Portal.Formats.Xml.Settlement;
using Portal.Market.Disputes;
using Portal.Market.Postings;
using Portal.Market.Settlement;
using Portal.Market.Statements;

namespace Portal.Web.Tests.Soap;

public sealed class SettlementXmlTests : SoapTest
{
    private SettlementDownloads Downloads => Use<SettlementDownloads>();

    [Theory]
    [Trait("Needs", "ErcotData")]
    [InlineData("2026-12-16", "12/16/2026", "01:00 02:00 03:00", -9000)]
    [InlineData("2026-03-08", "03/08/2026", "01:00 02:00 04:00", -8280)]
    [InlineData("2026-11-01", "11/01/2026", "01:00 02:00 02:00", -9750)]
    public async Task A_statement_reads_back_hour_by_hour(string date, string spelt, string firstHours, decimal net)
    {
        var day = OperatingDay.Parse(date);
        await Post(day);
        await Use<StatementIssuer>().IssueDam(Staff, day);

        var xml = Read(await Downloads.Statement(PecanViewer, (await Latest()).Id));

        // The nth hour sold n MW at $30.
        var energy = xml.Descendants("ChargeType").Single(charge => Values(charge, "AmountCode") == "DAESAMT");
        Assert.Equal(
            day.Hours.Select((_, index) => (index + 1, -30m * (index + 1))),
            energy.Elements("Interval").Select(each => ((int)each.Attribute("NUM"), (decimal)each.Element("IntervalValue"))));
        Assert.Equal($"{net}.00|{net}.00", Values(energy, "Amount", "BillAmount"));
        Assert.Equal(firstHours, string.Join(' ', energy.Descendants("IntervalEnding").Take(3).Select(ending => ending.Value)));
        Assert.Equal($"{spelt}|QPECAN|{net}.00", Values(xml, "OperatingDay", "AccountID", "StatementTotal"));
        AssertValid(xml, "settlement", "Statements.xsd");
    }

    [Fact]
    [Trait("Needs", "ErcotData")]
    public void The_long_day_has_a_hundred_intervals_and_one_that_was_not_calculated_is_not_called_zero()
    {
        var statement = new StatementVersion(1, StatementKind.RtmFinal, false, new OperatingDay(2026, 11, 1), 2, 7, 7, null);
        StatementCharge charge = new(Determinant.Get("RTEIAMT"), 7, 7, [(new Place(Hour.Repeated, 1), 3), (new Place(Hour.Repeated, 1), 4), (new Place(new Hour(24), 4), null)]);

        var xml = XElement.Load(new MemoryStream(StatementXml.Write(new Qse(Pecan), statement, Day.Date, [charge], [])));

        Assert.Equal(("100", 99), (Values(xml, "NumberOfIntervals"), xml.Descendants("Interval").Count()));
        Assert.Equal("01:15|7.00", Values(xml.Descendants("Interval").Single(each => (int)each.Attribute("NUM") == 9), "IntervalEnding", "IntervalValue"));
        AssertValid(xml, "settlement", "Statements.xsd");
    }

    [Fact]
    [Trait("Needs", "ErcotData")]
    public async Task An_invoice_a_granted_dispute_and_its_resettlement_read_back_and_are_the_QSEs_alone()
    {
        await Post(Day);
        await RunTimelineTo(Day.Plus(2).At(new LocalTime(23, 0)));
        var first = await Latest();
        var claim = new DisputeClaim(first.Id, "DAESAMT", Day, Day)
        {
            Period = "Hour 1",
            Amount = 300,
            Reasons = "<b>Ten MW</b> & more\r\nare missing\u0007.",
            ContactName = "Settlements desk",
            ContactDetails = "555 0100",
        };
        var number = (await Use<DisputeDesk>().File(PecanSubmitter, claim, [])).Number.Value;
        var open = Read(await Downloads.Disputes(PecanViewer, Pecan));
        GrantedValue eleven = new(Day, "DAESR", new Place(new Hour(1), Qse: Pecan, Resource: "PECAN_GT1", Point: "PECAN_RN"), 11);
        await Use<DisputeReview>().Resolve(Staff, number, Resolution.Granted, "Mis-keyed.", [eleven]);
        await RunTimelineTo(Day.Plus(6).Start);

        var billed = (await Use<Invoices>().Open(PecanViewer, (await Latest()).Invoice.Value)).Summary;
        var (invoice, second, closed) =
            (Read(await Downloads.Invoice(PecanViewer, billed.Id)), Read(await Downloads.Statement(PecanViewer, (await Latest()).Id)), Read(await Downloads.Disputes(Staff, QseCode.None)));

        Assert.Equal("<b>Ten MW</b> & more\r\nare missing\uFFFD.|Not Started|9999-12-31|300.00", Values(open, "DESCRIPTION", "STATUS", "CLOSED_DATE", "DISPUTE_AMOUNT"));
        Assert.Equal("Closed|Granted|2026-12-18|300.00", Values(closed, "STATUS", "RESOLUTION_CODE", "RESOLUTION_DATE", "AMOUNT_AWARD"));
        Assert.Equal("-9000.00|-9300.00|-300.00", Values(second, "PrevTotal", "StatementTotal", "NetAmount"));
        Assert.Equal($"STL{billed.Id}|{billed.DueOn:MM/dd/uuuu}|{billed.Net:0.00}", Values(invoice, "InvoiceID", "InvoiceDueDate", "InvoiceTotal"));
        Assert.Contains(-300, invoice.Descendants("StatementAmount").Select(amount => (decimal)amount));
        Assert.Equal(billed.Net, invoice.Descendants("Subtotal").Sum(subtotal => (decimal)subtotal));
        await Assert.ThrowsAsync<NotFoundException>(() => Downloads.Statement(CalicheSubmitter, first.Id));
        await Assert.ThrowsAsync<NotFoundException>(() => Downloads.Invoice(CalicheSubmitter, billed.Id));
        await Assert.ThrowsAsync<NotAllowedException>(() => Downloads.Disputes(CalicheSubmitter, Pecan));
        Assert.StartsWith("There are no disputes", (await Assert.ThrowsAsync<RefusedException>(() => Downloads.Disputes(CalicheSubmitter, QseCode.None))).Message);
        AssertValid(invoice, "settlement", "Settlement_Invoice.xsd");
        AssertValid(second, "settlement", "Statements.xsd");
        AssertValid(open, "settlement", "edw_mp_disputes.xsd");
        AssertValid(closed, "settlement", "edw_mp_disputes.xsd");
    }

    private static XElement Read(Download file) => XElement.Load(new MemoryStream(file.Content));

    private static string Values(XElement xml, params string[] names) => string.Join('|', names.Select(name => xml.Descendants(name).Single().Value));

    private async Task<StatementSummary> Latest() => (await Use<Statements>().OfQse(PecanViewer, Pecan)).First(statement => statement.Kind == StatementKind.Dam && statement.IsLatest);

    private Task Post(OperatingDay day) => Accept(
        Staff,
        new SentItem(new(SettlementPointPrices.Product, QseCode.None, "PECAN_RN", day), [.. day.Hours.Select(hour => SettlementPointPrices.Product.Row(hour, (SettlementPointPrices.Price, 30)))]),
        new SentItem(new(ResourceAwards.Product, Pecan, "PECAN_GT1", day), [.. day.Hours.Select((hour, index) => ResourceAwards.Product.Row(hour, (ResourceAwards.Energy, index + 1)))]));
}
