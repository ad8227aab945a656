namespace Portal.Application.Notices;

/// <summary>The notices for one user: their QSE's or staff's, and everyone's.</summary>
[UseCase]
public sealed class Inbox(Store store)
{
    public const string Topic = "notices";

    /// <summary>Newest first.</summary>
    public Task<Page<ReceivedNotice>> List(Actor actor, PageRequest page) => store.Read(async db =>
    {
        var readTo = await ReadTo(db, actor);
        return await page.Of(page.Matching(For(db, actor), notice => notice.Title + " " + notice.Text)
            .OrderByDescending(notice => notice.Id)
            .Select(notice => new ReceivedNotice(notice.Id, notice.At, new Notice(notice.Title, notice.Text, notice.Link) { NeedsAction = notice.NeedsAction }, notice.Id > readTo)));
    });

    public Task<int> Unread(Actor actor) => store.Read(async db =>
    {
        var readTo = await ReadTo(db, actor);
        return await For(db, actor).CountAsync(notice => notice.Id > readTo);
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

    private static IQueryable<NoticeRecord> For(PortalDbContext db, Actor actor)
    {
        var own = actor.IsStaff ? Readers.Staff : actor.IsQseUser ? Readers.Qse : Readers.Everyone;
        return db.Set<NoticeRecord>().Where(notice => (notice.Qse == QseCode.None && notice.Readers == Readers.Everyone) || (notice.Qse == actor.Qse && notice.Readers == own));
    }
}
