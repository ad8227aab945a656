using System.Security.Cryptography;
using System.Text;

namespace Portal.Application.ApiAccess;

/// <summary>The keys that a QSE's systems call the portal with. The QSE's administrators keep them.</summary>
[UseCase]
public sealed class ApiKeys(Store store)
{
    public const string Topic = "api-keys";
    public const int LongestName = 60;
    public const int LongestLifeInDays = 365;
    public const int MostActive = 25;

    // Lets a secret scanner recognise a leaked key.
    private const string Prefix = "portal_";

    private const string Revoked = "The key has been revoked. Ask your QSE's administrator for a new one.";

    /// <summary>Newest first, expired and revoked ones too.</summary>
    public Task<IReadOnlyList<ApiKey>> List(Actor actor) => store.Read<IReadOnlyList<ApiKey>>(async db =>
        [.. (await KeptBy(actor, db).OrderByDescending(key => key.MadeAt).ToListAsync()).Select(key => key.ToKey(store.Now))]);

    public Task<IssuedKey> Issue(Actor actor, KeyRequest request) => store.Write(actor, async change =>
    {
        var active = await KeptBy(actor, change.Db).Where(key => key.RevokedAt == null && key.ExpiresAt > change.Now).Select(key => key.Name).ToListAsync();
        await Grants.MustStillHoldRole(change);
        var name = request.Name.Trim();
        RefusedException.Unless(name.Length is > 0 and <= LongestName && !name.Any(char.IsControl), $"Name the key in one line of up to {LongestName} characters.");
        RefusedException.Unless(!active.Contains(name, StringComparer.OrdinalIgnoreCase), $"An active key is already named {Say.Quoted(name)}. Receipts show the name, so choose another.");
        RefusedException.Unless(request.Areas != ApiAreas.None && ApiAreas.All.HasFlag(request.Areas), "Choose at least one area.");
        RefusedException.Unless(request.Days is >= 1 and <= LongestLifeInDays, $"A key lasts from 1 to {LongestLifeInDays} days.");
        RefusedException.Unless(active.Count < MostActive, $"A QSE can have {MostActive} active keys. Revoke one first.");

        var secret = Prefix + RandomNumberGenerator.GetHexString(64, lowercase: true);
        var record = new ApiKeyRecord
        {
            Id = $"{Guid.NewGuid():N}",
            Qse = actor.Qse,
            Name = name,
            Hash = HashOf(secret),
            Hint = secret[^4..],
            CanSubmit = request.CanSubmit,
            Areas = request.Areas,
            ErcotReplies = request.ErcotReplies,
            MadeBy = actor.Name,
            IssuerId = actor.UserId,
            MadeAt = change.Now,
            ExpiresAt = change.Now + Duration.FromDays(request.Days),
        };
        change.Db.Add(record);
        Audit(change, "api-key.issue", record, $"may {(record.CanSubmit ? "read and submit" : "read")} ({record.Areas.Title()}) until {record.ExpiresAt.ToMinute()}");
        return new IssuedKey(record.ToKey(change.Now), secret);
    });

    /// <summary>The key's next request is refused.</summary>
    public Task Revoke(Actor actor, string id) => store.Write(actor, async change =>
    {
        var record = await KeptBy(actor, change.Db).FirstOrDefaultAsync(key => key.Id == id) ?? throw new NotFoundException("key");
        if (record.RevokedAt is null)
            Revoke(change, record, "revoked");
    });

    /// <exception cref="NotAllowedException">The key is unknown, expired or revoked; the message says which.</exception>
    public Task<ApiCaller> Identify(string secret) => store.Read(async db =>
    {
        var hash = HashOf(secret);
        var record = await db.Set<ApiKeyRecord>().FirstOrDefaultAsync(key => key.Hash == hash)
            ?? throw new NotAllowedException("The key is not one of this portal's. Check that it was copied whole.");
        var key = record.ToKey(store.Now);
        Actor.Must(key.State != KeyState.Revoked, Revoked);
        Actor.Must(key.State != KeyState.Expired, $"The key expired at {key.ExpiresAt.ToMinute()} CPT. Ask your QSE's administrator for a new one.");
        return new ApiCaller(record.ToActor(), key);
    });

    /// <summary>For a request whose body has just ended, which may be hours after its key was looked up.</summary>
    public async Task MustNotBeRevoked(ApiCaller caller)
    {
        var id = caller.Key.Id;
        Actor.Must(await store.Read(db => db.Set<ApiKeyRecord>().AnyAsync(key => key.Id == id && key.RevokedAt == null)), Revoked);
    }

    internal static IQueryable<ApiKeyRecord> IssuedBy(PortalDbContext db, string userId, Instant now) =>
        db.Set<ApiKeyRecord>().Where(key => key.IssuerId == userId && key.RevokedAt == null && key.ExpiresAt > now);

    internal static void Revoke(Change change, ApiKeyRecord key, string what)
    {
        key.RevokedAt = change.Now;
        Audit(change, "api-key.revoke", key, what);
    }

    private static IQueryable<ApiKeyRecord> KeptBy(Actor actor, PortalDbContext db)
    {
        Actor.Must(actor.Role == Role.QseAdministrator, "Only a QSE's administrator can manage its API keys.");
        return db.Set<ApiKeyRecord>().Where(key => key.Qse == actor.Qse);
    }

    private static void Audit(Change change, string action, ApiKeyRecord key, string what)
    {
        change.Audit(action, key.Qse, $"API key {key.Name} ({key.Id}): {what}.");
        change.Signal(Topic, key.Qse);
    }

    // 256 random bits cannot be guessed, so the hash needs no salt and no stretching.
    private static string HashOf(string secret) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));
}
