using Portal.Application.FirmFuel.Procurement;
using Portal.Application.Settlement;
using Portal.Market.FirmFuel.Procurement;
using Portal.Market.Offers;
using Portal.Market.Statements;

namespace Portal.Web.Tests.Api;

/// <summary>
/// QPECAN has one of everything. For hour 18 of the 16th it offered 60 MW at $20 and 80 MW at $30, and QCALIC bid for 100 MW, so it sold
/// 100 MW at $30. It is now the 22nd: that day is settled and invoiced, and the 26th is open. QTHIRD has no part in any of it.
/// </summary>
public abstract class BusyMarket : ApiTest
{
    protected const string Trade = "trades/as-trade/2026-12-26";
    protected const string TradeKey = "key=DRRS/QCALIC/QPECAN";
    protected const string OfferFile = "Delivery Date,Hour Ending,QSE,Resource Name,MW,Offer Price,Capacity Price\n2026-12-26,18,QPECAN,PECAN_GT2,45,150,7\n";

    protected const string Claim = """
        { "statement": {own}, "chargeType": "DAESAMT", "line": 1, "period": "Hour 18", "amount": 300, "reasons": "Ten MW are missing.",
          "contactName": "Settlements desk", "contactDetails": "555 0100", "attachments": [{ "name": "award.txt", "content": "MTEwIE1X" }] }
        """;

    protected const string Bid = """
        { "terms": { "resource": "PECAN_GT1", "firstWinter": 2027, "mw": 100, "price": 9876.54, "route": "dualFuel", "fuelMmbtu": 48000, "hours": 48,
            "emissionsHours": 48, "limitations": "None", "confirmations": ["storage", "sced", "start", "disclosure"] },
          "attachments": [{ "name": "tank.txt", "content": "RnVsbCB0YW5r" }] }
        """;

    protected static readonly QseCode Third = new("QTHIRD");

    private StatementSummary statement;

    protected HttpClient Counterparty { get; private set; }

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        await Register(Turbine(Third, "THIRD_GT1"));
        Counterparty = Client(await KeyOf(Caliche));
        (await Call("POST uploads?name=offers.csv", OfferFile)).Is(200, """{ "receipt": 1 }""");
        await Accept(
            PecanSubmitter,
            Curve(EnergyOnlyOffer.Product, EnergyOnlyOffer.Style, Pecan, "HB_NORTH/CHEAP", 60, 20),
            Curve(EnergyOnlyOffer.Product, EnergyOnlyOffer.Style, Pecan, "HB_NORTH/DEAR", 80, 30));
        await Accept(CalicheSubmitter, Curve(EnergyBid.Product, EnergyBid.Style, Caliche, "LZ_WEST/LOAD", 100, 900));
        await RunTimelineTo(Day.Previous.At(new LocalTime(9, 59)));
        await RunTimelineTo(Day.Plus(6).Start);

        (await Call(Counterparty, $"PATCH items/as-trade/2026-12-26?{TradeKey}", """{ "hours": [{ "hour": "18", "values": { "MW": 12.5 } }] }""")).Is(200);
        statement = (await Use<Statements>().OfDay(PecanViewer, Day)).Single(issued => issued.Kind == StatementKind.Dam);
        (await Call("POST disputes", Numbered(Claim))).Is(201, """{ "number": 1 }""");
        await Use<RfpDesk>().Issue(Staff, (await Use<RfpDesk>().Save(Staff, RfpTerms.Yearly(2027, Profile.Proposed) with { TargetMw = 150, Budget = 2_000_000 })).Number.Value);
        (await Call("POST ffss/rfps/1/bids", Bid)).Is(200, """{ "number": 1 }""");
    }

    /// <summary>Puts in the numbers of QPECAN's statement and invoice.</summary>
    protected string Numbered(string text) => text.Replace("{own}", $"{statement.Id}").Replace("{invoice}", $"{statement.Invoice}");

    private static SentItem Curve(Product product, Column style, QseCode qse, ItemKey key, decimal mw, decimal price) =>
        new(new ItemId(product, qse, key, Day), [product.Points.Write(product.Row(new Hour(18), (style, "V")), new CurvePoint(mw, price))]);
}
