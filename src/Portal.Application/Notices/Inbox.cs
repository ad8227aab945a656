namespace Portal.Application.Notices;

/// <summary>The notices for one user: their QSE's or staff's, and everyone's.</summary>
[UseCase]
public sealed class Inbox(Store store)
{
    public const string Topic = "notices";

    /// <summary>The most unread notices that a glance counts, so that it costs no more as they pile up.</summary>
    public const int MostCounted = 100;

    /// <summary>Newest first.</summary>
    public Task<Page<ReceivedNotice>> List(Actor actor, PageRequest page) => store.Read(async db =>
        await page.Of(NewestFirst(page.Matching(For(db, actor), notice => notice.Title + " " + notice.Text), await ReadTo(db, actor))));

    public Task<InboxGlance> Glance(Actor actor) => store.Read(async db =>
    {
        // Each audience is read from its own end of the index: one query for both would sort all that either was ever told.
        IQueryable<long> Latest(QseCode qse, Readers readers) => db.Set<NoticeRecord>()
            .Where(notice => notice.Qse == qse && notice.Readers == readers).OrderByDescending(notice => notice.Id).Select(notice => notice.Id).Take(MostCounted);

        var (readTo, latest) = (await ReadTo(db, actor), await Latest(QseCode.None, Readers.Everyone).Union(Latest(actor.Qse, OwnOf(actor))).ToListAsync());
        var newest = latest.DefaultIfEmpty().Max();
        return new InboxGlance(
            Math.Min(latest.Count(id => id > readTo), MostCounted),
            await NewestFirst(db.Set<NoticeRecord>().Where(notice => notice.Id == newest), readTo).FirstOrDefaultAsync());
    });

    /// <summary>Marks this notice and every earlier one as read.</summary>
    public Task MarkRead(Actor actor, long notice) => store.Write(actor, async change =>
    {
        var inbox = await change.Db.Set<InboxRecord>().FindAsync(actor.Key) ?? change.Db.Add(new InboxRecord { Reader = actor.Key }).Entity;
        inbox.ReadTo = Math.Max(inbox.ReadTo, await For(change.Db, actor).Where(known => known.Id <= notice).MaxAsync(known => (long?)known.Id) ?? 0);
        change.Signal(Topic, actor.Qse);
    });

    private static Task<long> ReadTo(PortalDbContext db, Actor actor) =>
        db.Set<InboxRecord>().Where(inbox => inbox.Reader == actor.Key).Select(inbox => inbox.ReadTo).FirstOrDefaultAsync();

    private static IQueryable<ReceivedNotice> NewestFirst(IQueryable<NoticeRecord> notices, long readTo) => notices
        .OrderByDescending(notice => notice.Id)
        .Select(notice => new ReceivedNotice(notice.Id, notice.At, new Notice(notice.Title, notice.Text, notice.Link) { NeedsAction = notice.NeedsAction }, notice.Id > readTo));

    private static Readers OwnOf(Actor actor) => actor.IsStaff ? Readers.Staff : actor.IsQseUser ? Readers.Qse : Readers.Everyone;

    private static IQueryable<NoticeRecord> For(PortalDbContext db, Actor actor)
    {
        var own = OwnOf(actor);
        return db.Set<NoticeRecord>().Where(notice => (notice.Qse == QseCode.None && notice.Readers == Readers.Everyone) || (notice.Qse == actor.Qse && notice.Readers == own));
    }
}
