namespace Portal.Application.Items;

/// <summary>A user's unsent edit of an item: the hours that differ from the version it was started on.</summary>
public sealed record Draft(ItemId Id, IReadOnlyList<HourRow> Rows, int EditedVersion, Instant SavedAt)
{
    public SentItem ToSent() => new(Id, Rows) { EditedVersion = EditedVersion };
}

/// <summary>Drafts are each user's own, and survive a reload and a restart.</summary>
[UseCase]
public sealed class Drafts(Store store)
{
    public async Task<Draft?> Find(Actor actor, ItemId id) => (await store.Read(db => Mine(db, actor, id).FirstOrDefaultAsync()))?.ToDraft();

    public async Task<IReadOnlyList<Draft>> List(Actor actor, QseCode qse) =>
    [
        .. (await store.Read(db => Mine(db, actor).Where(draft => draft.Qse == qse || draft.Qse == QseCode.None).ToListAsync()))
            .Select(record => record.ToDraft())
            .OrderBy(draft => draft.Id.Day).ThenBy(draft => draft.Id.Subject, StringComparer.Ordinal),
    ];

    /// <summary>Saving no rows discards the draft.</summary>
    public Task Save(Actor actor, ItemId id, IReadOnlyList<HourRow> rows, int editedVersion)
    {
        Actor.Must(actor.CanSend(id.Product, id.Qse), "You cannot edit this.");
        return store.Write(actor, async change =>
        {
            await Mine(change.Db, actor, id).ExecuteDeleteAsync();
            if (rows.Count == 0)
                return;
            change.Db.Add(new DraftRecord
            {
                Owner = OwnerOf(actor),
                Product = id.Product.Code,
                Qse = id.Qse,
                Key = id.Key.ToString(),
                Day = id.Day,
                Hours = HoursJson.Write(id.Product, rows),
                EditedVersion = editedVersion,
                SavedAt = change.Now,
            });
        });
    }

    /// <summary>An edit that was accepted is a draft no more. An upload leaves drafts alone; they will show as stale.</summary>
    internal static async Task DiscardSubmitted(Change change, IEnumerable<Verdict> verdicts)
    {
        foreach (var verdict in verdicts.Where(verdict => verdict.Status != ItemStatus.Rejected && verdict.Sent.EditedVersion is not null))
            await Mine(change.Db, change.Actor, verdict.Id).ExecuteDeleteAsync();
    }

    private static string OwnerOf(Actor actor) => actor.UserId ?? actor.Name;

    private static IQueryable<DraftRecord> Mine(PortalDbContext db, Actor actor)
    {
        var owner = OwnerOf(actor);
        return db.Set<DraftRecord>().Where(draft => draft.Owner == owner && (actor.IsStaff || draft.Qse == actor.Qse));
    }

    private static IQueryable<DraftRecord> Mine(PortalDbContext db, Actor actor, ItemId id)
    {
        var key = id.Key.ToString();
        return Mine(db, actor).Where(draft => draft.Qse == id.Qse && draft.Product == id.Product.Code && draft.Key == key && draft.Day == id.Day);
    }
}
