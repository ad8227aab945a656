using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace Portal.Application.Audit;

/// <summary>A record's number and hash. Noted outside the database, it vouches for every record up to it.</summary>
public sealed partial record AuditHead(long Number, string Hash)
{
    public static AuditHead Parse(string text) => Form().Match(text) is { Success: true, Groups: var parts }
        ? new AuditHead(long.Parse(parts[1].Value, CultureInfo.InvariantCulture), parts[2].Value.ToLowerInvariant())
        : throw new RefusedException($"{Say.Quoted(text)} is not a head. Give the record's number, a colon and the 64 characters of its hash.");

    public override string ToString() => $"{Number}:{Hash}";

    [GeneratedRegex(@"^\s*([1-9][0-9]{0,17})[\s:]+([0-9a-fA-F]{64})\s*$")]
    private static partial Regex Form();
}

/// <param name="Head">The last record before any fault; null if there is none.</param>
/// <param name="Fault">What is first wrong, naming the record; null if the trail is unaltered.</param>
public sealed record AuditVerdict(AuditHead? Head, string? Fault = null);

internal static class AuditChain
{
    // Read as stored, so that no conversion hides an edit, and by name, so that any release's table can be checked.
    private const string AllLinks = """SELECT "Id", "At", "Actor", "UserId", "Action", "Qse", "Detail", "Hash" FROM "Audit" ORDER BY "Id" """;

    /// <summary>One query, so that it sees one moment however much is written meanwhile.</summary>
    public static async Task<AuditVerdict> Verify(PortalDbContext db, AuditHead? noted = null)
    {
        AuditHead? head = null;
        await foreach (var link in db.Database.SqlQueryRaw<Link>(AllLinks).AsAsyncEnumerable())
        {
            if (Fault(link, head, noted) is { } fault)
                return new AuditVerdict(head, fault);
            head = new AuditHead(link.Id, link.Hash);
        }

        var last = head?.Number ?? 0;
        return new AuditVerdict(head, noted?.Number > last ? $"Record {last + 1} is missing: the trail ends before the noted head, record {noted.Number}." : null);
    }

    private static string? Fault(Link link, AuditHead? previous, AuditHead? noted)
    {
        var expected = (previous?.Number ?? 0) + 1;
        return link.Id > expected ? $"Record {expected} is missing."
            : link.Id < expected || link.Hash != link.HashAfter(previous?.Hash) ? $"Record {link.Id} is not as it was written."
            : link.Id == noted?.Number && link.Hash != noted.Hash ? $"Record {link.Id} does not have the noted hash: it or an earlier record was changed, and the hashes made again."
            : null;
    }

    /// <summary>A record as its table holds it.</summary>
    internal sealed record Link(long Id, long At, string Actor, string? UserId, string Action, string Qse, string Detail, string Hash)
    {
        public string HashAfter(string? previous) =>
            Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(StoredJson.Write<string?[]>([previous, $"{Id}", $"{At}", Actor, UserId, Action, Qse, Detail]))));
    }
}
