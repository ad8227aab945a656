using Microsoft.EntityFrameworkCore;
using Portal.Application;
using Portal.Application.Audit;
using Portal.Application.DayAhead;
using Portal.Application.Items;
using Portal.Application.Notices;
using Portal.Application.Settlement;
using Portal.Application.Storage;
using Portal.Application.Timeline;
using Portal.Market.Postings;
using static Portal.E2E.Nodes.SmallMarket;

namespace Portal.E2E.Nodes;

/// <summary>What a <see cref="SmallMarket"/>'s tables hold.</summary>
internal static class Stored
{
    public static Task<List<T>> All<T>(this OfflineMarket market)
        where T : class => market.Use<Store>().Read(db => db.Set<T>().ToListAsync());

    public static Task<bool> HasRun(this OfflineMarket market, string step) =>
        market.Use<Store>().Read(db => db.Set<StepRecord>().AnyAsync(record => record.Day == Day && record.Step == step));

    public static Task<bool> HasReached(this OfflineMarket market, Instant due) => market.Use<Store>().Read(db => db.Set<StepRecord>().AnyAsync(record => record.Due >= due));

    /// <summary>Every version of an award to an offer, with its MW over the day.</summary>
    public static async Task<List<(ItemId Id, decimal Mw)>> Awards(this OfflineMarket market) =>
    [
        .. from version in await market.All<VersionRecord>()
           where version.Product == OfferAwards.Product.Code
           select (version.ToId(), version.ToItem().Rows.Sum(row => row.Number(OfferAwards.Mw) ?? 0)),
    ];

    /// <summary>What must hold at any moment at which a process can die.</summary>
    public static async Task AssertNothingIsHalfWritten(this OfflineMarket market)
    {
        var audit = (await market.All<AuditRecord>()).OrderBy(record => record.Id).ToList();
        Assert.All(audit, (record, index) => Assert.Equal((index + 1L, record.HashAfter(index == 0 ? null : audit[index - 1].Hash)), (record.Id, record.Hash)));

        var (receipts, versions) = (await market.All<SubmissionRecord>(), await market.All<VersionRecord>());
        Assert.Equal(receipts.Select(receipt => (receipt.Id, receipt.Accepted + receipt.Rejected)).Order(), versions.CountBy(version => version.SubmissionId).Select(count => (count.Key, count.Value)).Order());
        Assert.Equal(receipts.Select(receipt => $"Receipt {receipt.Id}").Order(), audit.Where(record => record.Action == "submission").Select(record => record.Detail.Split(':')[0]).Order());
        Assert.All(versions.GroupBy(version => version.ToId()), item => Assert.Equal(Enumerable.Range(1, item.Count()), item.Select(version => version.Number).Order()));

        var (runs, published) = (await market.All<DamRunRecord>(), (await market.All<DamDecisionRecord>()).Count);
        Assert.InRange(runs.Count, published, 1);
        Assert.All(runs, run => Assert.Equal(run.Solution is null ? RunState.Running : RunState.Verified, run.State));
        Assert.Equal((runs.Count, runs.Count(run => run.Solution is not null), published), (Audited("dam.run"), Audited("dam.result"), Audited("dam.publish")));
        Assert.Equal(published * 24 * 200, (await market.Awards()).Sum(award => award.Mw));

        var statements = await market.All<StatementRecord>();
        Assert.Equal(statements.Count == 0 ? [] : Sellers.Concat(Buyers).Order(), statements.Select(statement => statement.Qse).Order());
        var announced = (await market.All<NoticeRecord>()).Count(notice => notice.Link?.StartsWith("statements/", StringComparison.Ordinal) == true);
        Assert.Equal((statements.Count, statements.Count), (Audited("statement.issue"), announced));
        Assert.DoesNotContain(await market.All<StepRecord>(), step => step.Failed);

        if (!market.Use<PortalOptions>().UsesPostgres)
            Assert.Equal(["ok"], await market.Use<Store>().Read(db => db.Database.SqlQueryRaw<string>("PRAGMA integrity_check").ToListAsync()));

        int Audited(string action) => audit.Count(record => record.Action == action);
    }

    public static async Task AssertClearedOnce(this OfflineMarket market)
    {
        await market.AssertNothingIsHalfWritten();
        Assert.Equal(DecisionKind.Published, Assert.Single(await market.All<DamDecisionRecord>()).Kind);
    }
}
