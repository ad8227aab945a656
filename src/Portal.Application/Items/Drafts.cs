namespace Portal.Application.Items;

/// <summary>A user's unsent edit of an item: the hours that differ from the version it was started on.</summary>
public sealed record Draft(ItemId Id, IReadOnlyList<HourRow> Rows, int EditedVersion, Instant SavedAt)
{
    public SentItem ToSent() => new(Id, Rows) { EditedVersion = EditedVersion };
}

/// <summary>Drafts are each user's own, and survive a reload and a restart.</summary>
[UseCase]
public sealed class Drafts(Store store, MarketReader markets)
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
        RefusedException.Unless(id.Key.ToString().Length <= SubmissionDesk.LongestKey, $"An item's key has at most {SubmissionDesk.LongestKey} characters.");
        return store.Write(actor, async change =>
        {
            await Mine(change.Db, actor, id).ExecuteDeleteAsync();
            if (rows.Count > 0)
                Add(change, id, rows, editedVersion);
        });
    }

    /// <summary>Drafts, from one day's items, those that another day has neither sent nor drafted. Returns how many.</summary>
    public Task<int> CopyDay(Actor actor, Product product, QseCode qse, OperatingDay source, OperatingDay to)
    {
        Actor.Must(actor.CanSend(product, qse), "You cannot edit this.");
        return store.Write(actor, async change =>
        {
            var market = await markets.State(change.Db, change.Now);
            var drafted = await Mine(change.Db, actor).Where(draft => draft.Qse == qse && draft.Product == product.Code && draft.Day == to).Select(draft => draft.Key).ToHashSetAsync();
            var copies = (
                from original in market.Book.All(product, source, qse)
                let standing = market.Book[original.Id with { Day = to }]
                let rows = original.MovedTo(standing.Id).Rows.Where(row => product.IsOpen(market.Rulebook.For(to), row.Hour, change.Now)).ToList()
                where standing.Rows.Count == 0 && rows.Count > 0 && !drafted.Contains($"{standing.Id.Key}")
                select (standing, rows)).ToList();
            copies.ForEach(copy => Add(change, copy.standing.Id, copy.rows, copy.standing.Version));
            return copies.Count;
        });
    }

    /// <summary>An edit that was accepted is a draft no more. An upload leaves drafts alone; they will show as stale.</summary>
    internal static async Task DiscardSubmitted(Change change, IEnumerable<Verdict> verdicts)
    {
        foreach (var verdict in verdicts.Where(verdict => verdict.Status != ItemStatus.Rejected && verdict.Sent.EditedVersion is not null))
            await Mine(change.Db, change.Actor, verdict.Id).ExecuteDeleteAsync();
    }

    private static void Add(Change change, ItemId id, IReadOnlyList<HourRow> rows, int editedVersion) => change.Db.Add(new DraftRecord
    {
        Owner = change.Actor.Key,
        Product = id.Product.Code,
        Qse = id.Qse,
        Key = id.Key.ToString(),
        Day = id.Day,
        Hours = HoursJson.Write(id.Product, rows),
        EditedVersion = editedVersion,
        SavedAt = change.Now,
    });

    private static IQueryable<DraftRecord> Mine(PortalDbContext db, Actor actor) =>
        db.Set<DraftRecord>().Where(draft => draft.Owner == actor.Key && (actor.IsStaff || draft.Qse == actor.Qse));

    private static IQueryable<DraftRecord> Mine(PortalDbContext db, Actor actor, ItemId id)
    {
        var key = id.Key.ToString();
        return Mine(db, actor).Where(draft => draft.Qse == id.Qse && draft.Product == id.Product.Code && draft.Key == key && draft.Day == id.Day);
    }
}
