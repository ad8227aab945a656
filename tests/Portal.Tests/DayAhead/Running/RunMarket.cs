using Portal.Application.Access;
using Portal.Application.DayAhead;
using Portal.Application.Items;
using Portal.Application.Notices;
using Portal.Application.Storage;
using Portal.Market.Offers;
using Portal.Market.Plans;
using Portal.Market.Postings;
using Portal.Tests.Support;

namespace Portal.Tests.DayAhead.Running;

/// <summary>In hour 18 QCALIC bids for 100 MW, and QPECAN offers 60 MW at $20 and 80 MW at $30: 60 and 40 clear, at $30.</summary>
public abstract class RunMarket : TestMarket
{
    protected static readonly Hour Peak = new(18);
    protected static readonly Instant Close = Day.Previous.At(new LocalTime(10, 0));
    protected static readonly Instant ResultsDue = Day.Previous.At(new LocalTime(13, 30));

    protected DamConsole Desk => Use<DamConsole>();

    protected static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        await Accept(PecanSubmitter, Offer("CHEAP", 60, 20), Offer("DEAR", 80, 30));
        await Accept(CalicheSubmitter, Curved(EnergyBid.Product, EnergyBid.Style, Caliche, new ItemKey("LZ_WEST", "LOAD"), 100, 900));
        await RunTimelineTo(Close - Duration.FromSeconds(1));
    }

    protected static SentItem Offer(string id, decimal mw, decimal price) => Curved(EnergyOnlyOffer.Product, EnergyOnlyOffer.Style, Pecan, new ItemKey("HB_NORTH", id), mw, price);

    /// <summary>PECAN_GT1 stands by, and offers 50 MW of DRRS at $7.</summary>
    protected async Task OfferDrrs(decimal planned)
    {
        await Accept(Staff, Plan(planned), Share(Pecan, 0.25m), Share(Caliche, 0.75m));
        await Accept(
            PecanSubmitter,
            Sent(Cop.Product, Pecan, "PECAN_GT1", [18], (Cop.Status, "OFF"), (Cop.Hsl, 170m), (Cop.Lsl, 40m), (Cop.Hel, 170m), (Cop.Lel, 40m)),
            Sent(DrrsOffer.Product, Pecan, "PECAN_GT1", [18], (DrrsOffer.Mw, 50m), (DrrsOffer.OfferPrice, 150m), (DrrsOffer.CapacityPrice, 7m)));
    }

    protected static SentItem Plan(decimal drrs) => Sent(AsPlan.Product, QseCode.None, ItemKey.None, [18], (AsPlan.Mw[Service.Drrs], drrs));

    protected static SentItem Share(QseCode qse, decimal share) => Sent(LoadRatioShares.Product, qse, ItemKey.None, [18], (LoadRatioShares.Share, share));

    protected async Task<IReadOnlyList<DamRun>> Runs() => (await Desk.Of(Staff, Day)).Runs;

    protected async Task Rerun()
    {
        await Desk.Rerun(Staff, Day);
        await Use<DamRunner>().Finish(Cancellation);
    }

    /// <summary>The column's value at the peak in each of the QSE's items, read as that QSE.</summary>
    protected async Task<string> Posted(Product product, Column column, QseCode qse) => string.Join(", ",
        (await Use<StandingItems>().All(new Actor("Viewer", Role.QseViewer, qse), product, qse, Day)).Select(item => $"{item.Id.Key} {item[Peak]?[column]}".Trim()));

    protected async Task<List<Notice>> Notices(Actor reader) => [.. (await Use<Inbox>().List(reader, new PageRequest(0, 100))).Items.Select(received => received.Notice)];

    private static SentItem Curved(Product product, Column style, QseCode qse, ItemKey key, decimal mw, decimal price) =>
        new(new ItemId(product, qse, key, Day), [product.Points.Write(product.Row(Peak, (style, "V")), new CurvePoint(mw, price))]);
}
