namespace Portal.Application.Audit;

public sealed record AuditEntry(long Number, Instant At, string Actor, string Action, QseCode Qse, string Detail, string Hash);

/// <summary>What is left out matches every record.</summary>
public sealed record AuditSearch
{
    /// <summary>Any part of the name, in any letter case.</summary>
    public string Actor { get; init; } = "";

    public string Action { get; init; } = "";

    public QseCode Qse { get; init; }

    public OperatingDay? First { get; init; }

    public OperatingDay? Last { get; init; }
}

/// <summary>What there is to search by.</summary>
public sealed record AuditChoices(IReadOnlyList<string> Actions, IReadOnlyList<QseCode> Qses);

/// <summary>Market staff read and verify the trail. A portal administrator reads the records of accounts, and sees no market data here either.</summary>
[UseCase]
public sealed class AuditTrail(Store store)
{
    private const string Accounts = "account.";

    // It names no one, but its time would, beside what a QSE did just then.
    internal const string SealedBid = "rfp.bid";

    /// <summary>Newest first. The page's filter is looked for in the detail.</summary>
    public Task<Page<AuditEntry>> Search(Actor actor, AuditSearch search, PageRequest page) => store.Read(db =>
    {
        var records = new PageRequest(Filter: search.Actor.Trim()).Matching(page.Matching(Visible(db, actor), record => record.Detail), record => record.Actor);
        if (search.Action.Length > 0)
            records = records.Where(record => record.Action == search.Action);
        if (!search.Qse.IsNone)
            records = records.Where(record => record.Qse == search.Qse);
        if (search.First?.Start is { } from)
            records = records.Where(record => record.At >= from);
        if (search.Last?.End is { } until)
            records = records.Where(record => record.At < until);
        return page.Of(records.OrderByDescending(record => record.Id)
            .Select(record => new AuditEntry(record.Id, record.At, record.Actor, record.Action, record.Qse, record.Detail, record.Hash)));
    });

    public Task<AuditChoices> Choices(Actor actor) => store.Read(async db =>
    {
        var pairs = await Visible(db, actor).Select(record => new { record.Action, record.Qse }).Distinct().ToListAsync();
        return new AuditChoices(
            [.. pairs.Select(pair => pair.Action).Distinct().Order(StringComparer.Ordinal)],
            [.. pairs.Select(pair => pair.Qse).Where(qse => !qse.IsNone).Distinct().Order()]);
    });

    /// <summary>The last record, not verified. Null while the trail is empty.</summary>
    public Task<AuditHead?> Head(Actor actor)
    {
        actor.MustBeStaff();
        return store.Read(db => db.Set<AuditRecord>().OrderByDescending(record => record.Id).Select(record => new AuditHead(record.Id, record.Hash)).FirstOrDefaultAsync());
    }

    /// <summary>Makes every hash again. Only a head that was noted earlier shows a cut tail, or a chain that was written anew.</summary>
    public Task<AuditVerdict> Verify(Actor actor, AuditHead? noted = null)
    {
        actor.MustBeStaff();
        return store.Read(db => AuditChain.Verify(db, noted));
    }

    private static IQueryable<AuditRecord> Visible(PortalDbContext db, Actor actor)
    {
        Actor.Must(actor.IsStaff || actor.Role == Role.PortalAdministrator, "Only market staff and portal administrators can read the audit trail.");
        var records = db.Set<AuditRecord>();
        return actor.IsStaff ? records.Where(record => record.Action != SealedBid) : records.Where(record => record.Action.StartsWith(Accounts));
    }
}
