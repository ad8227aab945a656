using Portal.Application.Attachments;
using Portal.Application.Files;
using Portal.Market.FirmFuel;
using Portal.Market.FirmFuel.Procurement;

namespace Portal.Application.FirmFuel.Procurement;

/// <summary>An RFP with the bids that the reader may see. Only staff are told how many stand in all.</summary>
public sealed record RfpSummary(long Number, RfpTerms Terms, RfpStage Stage, int? BidCount, IReadOnlyList<BidSummary> Bids, IReadOnlyList<FfssAward> Awards);

public sealed record BidSummary(long Number, long Rfp, RfpStage Stage, QseCode Qse, Bid Bid, IReadOnlyList<FfssAward> Awards);

/// <summary>A step in a bid's history: what happened in the portal's words, and the writer's own text.</summary>
public sealed record BidEntry(Instant At, string By, string What, string Text)
{
    /// <summary>Set on a revision.</summary>
    public BidTerms? Terms { get; init; }

    /// <summary>What could not be checked when the revision was received.</summary>
    public IReadOnlyList<Finding> Findings { get; init; } = [];

    public IReadOnlyList<Attachment> Attachments { get; init; } = [];
}

public sealed record BidFile(RfpTerms Rfp, BidSummary Summary, IReadOnlyList<BidEntry> History);

/// <summary>Reads RFPs, bids and awards. Issued RFPs and awards are public (1.3.1.2); for bids, see <see cref="Seal"/>.</summary>
[UseCase]
public sealed class RfpBoard(Store store)
{
    public const string Topic = "rfps";

    /// <summary>The latest to close comes first.</summary>
    public Task<IReadOnlyList<RfpSummary>> List(Actor actor) => store.Read<IReadOnlyList<RfpSummary>>(async db =>
    {
        var (awards, summaries) = (await FfssAwardRecord.All(db), new List<RfpSummary>());
        foreach (var record in (await db.Set<RfpRecord>().ToListAsync()).Where(record => actor.MaySee(record.Read())))
            summaries.Add(await Summarise(db, actor, record, awards));
        return [.. summaries.OrderByDescending(summary => summary.Terms.BidsDue)];
    });

    public Task<RfpSummary> Open(Actor actor, long number) => store.Read(async db => await Summarise(db, actor, await db.Rfp(actor, number), await FfssAwardRecord.All(db)));

    public Task<BidFile> OpenBid(Actor actor, long number) => store.Read(async db =>
    {
        var rfp = await Summarise(db, actor, (await db.Bid(actor, number, store.Now)).Rfp, await FfssAwardRecord.All(db));
        var history = await db.Set<BidEntryRecord>().Where(entry => entry.BidId == number).OrderBy(entry => entry.Id).Select(entry => entry.Entry).ToListAsync();
        return new BidFile(rfp.Terms, rfp.Bids.Single(bid => bid.Number == number), history.ConvertAll(StoredJson.Read<BidEntry>));
    });

    public Task<Download> Attachment(Actor actor, long bid, long attachment) =>
        store.Read(async db => await AttachmentRecord.Read(db, (await db.Bid(actor, bid, store.Now)).Bid.Subject, attachment));

    private async Task<RfpSummary> Summarise(PortalDbContext db, Actor actor, RfpRecord record, IReadOnlyList<FfssAward> everyAward)
    {
        var (rfp, now) = (record.Read(), store.Now);
        List<FfssAward> awards = [.. everyAward.Where(award => award.Rfp == record.Id)];
        var bids = (await db.Bids(actor, record, now)).ConvertAll(bid =>
            new BidSummary(bid.Id, record.Id, rfp.StageAt(now), bid.Qse, bid.Read(), awards.FindAll(award => award.Qse == bid.Qse && award.Resource == bid.Resource)));
        return new RfpSummary(record.Id, rfp.Terms, rfp.StageAt(now), actor.IsStaff ? await db.CountBids(record) : null, bids, awards);
    }
}
