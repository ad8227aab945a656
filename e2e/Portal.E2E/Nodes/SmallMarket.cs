using System.Net;
using System.Text.Json.Nodes;
using Portal.Application;
using Portal.Application.Access;
using Portal.Application.ApiAccess;
using Portal.Application.Items;
using Portal.Application.Registration;
using Portal.Application.Timeline;
using Portal.Market.Offers;
using Portal.Tests.Support;

namespace Portal.E2E.Nodes;

/// <summary>A stored market for nodes to serve. In every hour each of four sellers offers 60 MW at $20, and each of four buyers bids for 50 MW.</summary>
internal sealed class SmallMarket(TestDatabase postgres) : IAsyncDisposable
{
    public static readonly OperatingDay Day = new(2026, 12, 16);
    public static readonly Instant Morning = Day.Previous.At(new LocalTime(8, 0));
    public static readonly Instant Close = Day.Previous.At(new LocalTime(10, 0));
    public static readonly Instant ResultsDue = Day.Previous.At(new LocalTime(13, 30));
    public static readonly Instant StatementsDue = Day.Plus(2).At(new LocalTime(6, 0));
    public static readonly QseCode[] Sellers = [new("QSELLA"), new("QSELLB"), new("QSELLC"), new("QSELLD")];
    public static readonly QseCode[] Buyers = [new("QBUYA"), new("QBUYB"), new("QBUYC"), new("QBUYD")];
    public static readonly Actor Staff = new("Staff", Role.MarketStaff);

    /// <summary>Null for a market in SQLite.</summary>
    public TestDatabase Postgres => postgres;

    public string Folder { get; } = Directory.CreateTempSubdirectory("portal-node-").FullName;

    /// <summary>Each seller's API key.</summary>
    public Dictionary<QseCode, string> Keys { get; private init; } = [];

    public static SentItem Offer(QseCode seller, string id, decimal mw, decimal price) =>
        AllDay(EnergyOnlyOffer.Product, EnergyOnlyOffer.Style, seller, new ItemKey("HB_NORTH", id), mw, price);

    /// <summary>The receipt's number, from an answer that must be an acceptance.</summary>
    public static async Task<long> Receipt(HttpResponseMessage answer)
    {
        var body = await answer.Content.ReadAsStringAsync();
        Assert.True(answer.StatusCode == HttpStatusCode.OK, body);
        return (long)JsonNode.Parse(body)["receipt"];
    }

    public Task<OfflineMarket> Open(Instant now) => OfflineMarket.Open(new PortalOptions { DataFolder = Folder, Postgres = postgres?.ConnectionString }, now);

    public async Task Seed()
    {
        await using var market = await Open(Morning);
        await market.Use<Registrar>().Save(Staff, [.. Sellers.Concat(Buyers).Select(qse => new RegistryEntry(new Qse(qse), null))]);
        foreach (var seller in Sellers)
            Keys[seller] = (await market.Use<ApiKeys>().Issue(new Actor("Administrator", Role.QseAdministrator, seller), new KeyRequest("Scheduling", CanSubmit: true))).Secret;
        var offers = Sellers.Select(seller => Offer(seller, "BASE", 60, 20));
        var bids = Buyers.Select(buyer => AllDay(EnergyBid.Product, EnergyBid.Style, buyer, new ItemKey("LZ_WEST", "LOAD"), 50, 900));
        Assert.Equal(8, (await market.Use<SubmissionDesk>().Submit(Actor.Operator, new Submission(Channel.CommandLine, [.. offers, .. bids]))).Accepted);
        await market.Use<MarketTimeline>().CatchUp(TestContext.Current.CancellationToken);
    }

    /// <summary>Runs every step up to that moment, each at its time, in the test's own process.</summary>
    public async Task RunTimelineTo(Instant moment)
    {
        await using var market = await Open(Morning);
        await market.Use<MarketTimeline>().CatchUp(moment, market.Clock.MoveForwardTo, TestContext.Current.CancellationToken);
    }

    public async Task<SmallMarket> Copy()
    {
        var copy = new SmallMarket(postgres is null ? null : await postgres.Copy()) { Keys = Keys };
        foreach (var file in Directory.GetFiles(Folder))
            File.Copy(file, Path.Combine(copy.Folder, Path.GetFileName(file)));
        return copy;
    }

    public async ValueTask DisposeAsync()
    {
        await (postgres?.DisposeAsync() ?? ValueTask.CompletedTask);
        Directory.Delete(Folder, recursive: true);
    }

    private static SentItem AllDay(Product product, Column style, QseCode qse, ItemKey key, decimal mw, decimal price) =>
        new(new ItemId(product, qse, key, Day), [.. Day.Hours.Select(hour => product.Points.Write(product.Row(hour, (style, "V")), new CurvePoint(mw, price)))]);
}
