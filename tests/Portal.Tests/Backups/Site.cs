using Microsoft.EntityFrameworkCore;
using Portal.Application;
using Portal.Application.Access;
using Portal.Application.Items;
using Portal.Application.Registration;
using Portal.Application.Storage;
using Portal.Market.Postings;
using Portal.Tests.Support;

namespace Portal.Tests.Backups;

public enum Engine
{
    Sqlite,
    Postgres,
}

/// <summary>An empty place for a market: a folder and, on PostgreSQL, a database.</summary>
internal sealed class Site(TestDatabase postgres) : IAsyncDisposable
{
    public static readonly OperatingDay Day = new(2026, 12, 16);
    public static readonly QseCode Pecan = new("QPECAN");
    public static readonly Actor Staff = new("Staff", Role.MarketStaff);

    // Characters that mean something in a connection string or a URI.
    public string Folder { get; } = Directory.CreateTempSubdirectory("portal 100%41 #;'").FullName;

    public PortalOptions Options => new() { DataFolder = Path.Combine(Folder, "data"), Postgres = postgres?.ConnectionString };

    public string BackupPath => Path.Combine(Folder, "backup.db");

    public static async Task<Site> On(Engine engine) => new(engine == Engine.Postgres ? await TestDatabase.Empty() : null);

    /// <summary>Posts a price of $30 and QPECAN's award in hour 1, and gives the receipt's number.</summary>
    public static async Task<long> Award(OfflineMarket market, decimal mw)
    {
        SentItem[] items =
        [
            new(new ItemId(SettlementPointPrices.Product, QseCode.None, "PECAN_RN", Day), [SettlementPointPrices.Product.Row(new Hour(1), (SettlementPointPrices.Price, 30))]),
            new(new ItemId(ResourceAwards.Product, Pecan, "PECAN_GT1", Day), [ResourceAwards.Product.Row(new Hour(1), (ResourceAwards.Energy, mw))]),
        ];
        var outcome = await market.Use<SubmissionDesk>().Submit(Staff, new Submission(Channel.Browser, items));
        Assert.DoesNotContain(outcome.Findings, finding => finding.IsError);
        return outcome.Receipt.Value;
    }

    public static Task<int> Run(OfflineMarket market, string sql) => market.Use<Store>().Read(db => db.Database.ExecuteSqlRawAsync(sql));

    public Task<OfflineMarket> Open() => OfflineMarket.Open(Options, Day.Plus(2).At(new LocalTime(12, 0)));

    public async Task<OfflineMarket> OpenWithAward()
    {
        var market = await Open();
        var turbine = new Resource(Pecan, "PECAN_GT1", ResourceType.SCGT90) { SettlementPoint = "PECAN_RN", MaxMw = 180, MinMw = 0 };
        await market.Use<Registrar>().Save(Staff, [new RegistryEntry(new Qse(Pecan), turbine)]);
        await Award(market, 100);
        return market;
    }

    public async ValueTask DisposeAsync()
    {
        Directory.Delete(Folder, recursive: true);
        await (postgres?.DisposeAsync() ?? ValueTask.CompletedTask);
    }
}
