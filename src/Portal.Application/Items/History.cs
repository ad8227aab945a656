using System.Linq.Expressions;

namespace Portal.Application.Items;

public sealed record ReceiptSummary(long Number, QseCode Qse, string SentBy, Instant ReceivedAt, Channel Channel, string? FileName, string Summary, int Accepted, int Rejected);

public sealed record Receipt(ReceiptSummary Summary, IReadOnlyList<Finding> FileFindings, IReadOnlyList<ReceiptLine> Lines, bool HasOriginal);

public sealed record ReceiptLine(ItemId Id, int Version, ItemStatus Status, IReadOnlyList<Finding> Findings);

public sealed record ItemVersion(Item Item, ItemStatus Status, IReadOnlyList<Finding> Findings, long Receipt, string SentBy, Instant ReceivedAt, Channel Channel);

/// <summary>Everything that was ever sent, rejected versions too.</summary>
[UseCase]
public sealed class History(Store store)
{
    private static readonly Expression<Func<SubmissionRecord, ReceiptSummary>> ToSummary =
        sent => new ReceiptSummary(sent.Id, sent.Qse, sent.SentBy, sent.ReceivedAt, sent.Channel, sent.FileName, sent.Summary, sent.Accepted, sent.Rejected);

    /// <summary>Newest first. A QSE sees its own rejected versions, but not staff's rejected postings.</summary>
    public async Task<IReadOnlyList<ItemVersion>> Versions(Actor actor, ItemId id)
    {
        StandingItems.MustSee(actor, id.Product, id.Qse);
        var seesRejected = actor.IsStaff || !id.Product.IsPosting;
        var found = await store.Read(db =>
            (from version in db.Versions().Of(id)
             join sent in db.Set<SubmissionRecord>() on version.SubmissionId equals sent.Id
             where seesRejected || version.Status != ItemStatus.Rejected
             orderby version.Number descending
             select new { Version = version, sent.SentBy, sent.Channel }).ToListAsync());
        return
        [
            .. found.Select(row => new ItemVersion(
                row.Version.ToItem(), row.Version.Status, StoredJson.Read<List<Finding>>(row.Version.Findings), row.Version.SubmissionId, row.SentBy, row.Version.ReceivedAt, row.Channel)),
        ];
    }

    /// <summary>A QSE's receipts, newest first; with no QSE, staff's own.</summary>
    public Task<Page<ReceiptSummary>> Receipts(Actor actor, QseCode qse, PageRequest page) => store.Read(db => page.Of(
        page.Matching(Visible(db, actor).Where(sent => sent.Qse == qse), sent => sent.Summary + " " + sent.SentBy + " " + sent.FileName)
            .OrderByDescending(sent => sent.Id)
            .Select(ToSummary)));

    public Task<Receipt> Receipt(Actor actor, long number) => store.Read(async db =>
    {
        var mine = Visible(db, actor).Where(sent => sent.Id == number);
        var summary = await mine.Select(ToSummary).FirstOrDefaultAsync() ?? throw new NotFoundException("receipt");
        var lines = await db.Versions().Where(version => version.SubmissionId == number).OrderBy(version => version.Id)
            .Select(version => new { version.Product, version.Qse, version.Key, version.Day, version.Number, version.Status, version.Findings })
            .ToListAsync();
        return new Receipt(
            summary,
            StoredJson.Read<List<Finding>>(await mine.Select(sent => sent.Findings).FirstAsync()),
            [.. lines.Select(line => new ReceiptLine(new ItemId(Products.Get(line.Product), line.Qse, line.Key, line.Day), line.Number, line.Status, StoredJson.Read<List<Finding>>(line.Findings)))],
            await db.Set<OriginalRecord>().AnyAsync(original => original.SubmissionId == number));
    });

    public Task<(string FileName, byte[] Content)> Original(Actor actor, long number) => store.Read(async db =>
    {
        var file = await (from sent in Visible(db, actor)
                          join original in db.Set<OriginalRecord>() on sent.Id equals original.SubmissionId
                          where sent.Id == number
                          select new { sent.FileName, original.Content }).FirstOrDefaultAsync() ?? throw new NotFoundException("file");
        return (file.FileName ?? $"receipt-{number}", file.Content);
    });

    private static IQueryable<SubmissionRecord> Visible(PortalDbContext db, Actor actor) =>
        db.Set<SubmissionRecord>().Where(sent => actor.IsStaff || (actor.IsQseUser && sent.Qse == actor.Qse));
}
