using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Portal.Formats.Xml.Messages;

namespace Portal.Application.WebService;

public enum CertificateStatus
{
    Active,
    NotYetValid,
    Expired,
    Revoked,
}

/// <summary>What a client that was built for ERCOT may need. Release 0.1.0 had neither.</summary>
public readonly record struct CertificateChoices(bool AllowsSha1 = false, bool ErcotReplies = false)
{
    public override string ToString() =>
        $"{(ErcotReplies ? "ERCOT" : "the portal")}'s replies, SHA-1 {(AllowsSha1 ? "allowed" : "refused")}";
}

public sealed record CertificateSummary(
    long Id, string Name, string Subject, string Fingerprint, bool CanSubmit, Instant ExpiresAt, string AddedBy, CertificateStatus Status)
{
    public CertificateChoices Choices { get; init; }
}

/// <summary>Who sent a message, and how its credential wants the reply.</summary>
public sealed record SoapSender(Actor Actor, bool ErcotReplies);

/// <summary>The certificates that sign a QSE's messages. Each is trusted because its administrator registered it, whoever issued it.</summary>
[UseCase]
public sealed class Certificates(Store store, WallClock wall)
{
    public const string Topic = "certificates";
    public const int LongestName = 60;
    public const int LongestText = 16 * 1024;

    internal const int FewestKeyBits = 2048;

    private Instant Now => wall.Now;

    public async Task<IReadOnlyList<CertificateSummary>> List(Actor actor)
    {
        MustAdminister(actor);
        var records = await store.Read(db => db.Set<CertificateRecord>().Where(record => record.Qse == actor.Qse).OrderByDescending(record => record.Id).ToListAsync());
        return records.ConvertAll(record => record.ToSummary(Now));
    }

    public Task Add(Actor actor, string name, string pem, bool canSubmit, CertificateChoices choices = default)
    {
        MustAdminister(actor);
        RefusedException.Unless(name.Trim().Length is > 0 and <= LongestName, $"Give the certificate a name of up to {LongestName} characters, such as the system that uses it.");
        using var certificate = Parse(pem);
        var record = new CertificateRecord
        {
            Qse = actor.Qse,
            Name = name.Trim(),
            Subject = certificate.Subject,
            Fingerprint = certificate.GetCertHashString(HashAlgorithmName.SHA256),
            Content = certificate.RawData,
            CanSubmit = canSubmit,
            AllowsSha1 = choices.AllowsSha1,
            ErcotReplies = choices.ErcotReplies,
            ValidFrom = Instant.FromDateTimeUtc(certificate.NotBefore.ToUniversalTime()),
            ExpiresAt = Instant.FromDateTimeUtc(certificate.NotAfter.ToUniversalTime()),
            AddedBy = actor.Name,
            IssuerId = actor.UserId,
        };
        RefusedException.Unless(record.ExpiresAt >= Now, $"This certificate expired on {record.ExpiresAt.ToMinute()}. Add its renewal.");
        return store.Write(actor, async change =>
        {
            await Grants.MustStillHoldRole(change);
            if (await Find(change.Db, actor.Qse, record.Fingerprint) is { } known)
                throw new RefusedException($"This certificate is already registered, as {Say.Quoted(known.Name)}{(known.RevokedAt is null ? "" : ", and was revoked for good")}.");
            change.Db.Add(record);
            var may = canSubmit ? "read and submit" : "read";
            Record(change, "certificate.add", record, $"added to {may} until {record.ExpiresAt.ToMinute()}, with {choices}");
        });
    }

    /// <summary>A certificate cannot be registered twice, so its choices are changed in place.</summary>
    public Task Choose(Actor actor, long id, CertificateChoices choices)
    {
        MustAdminister(actor);
        return store.Write(actor, async change =>
        {
            await Grants.MustStillHoldRole(change);
            var record = await Own(change, id);
            (record.AllowsSha1, record.ErcotReplies) = choices;
            Record(change, "certificate.change", record, $"now has {choices}");
        });
    }

    public Task Revoke(Actor actor, long id)
    {
        MustAdminister(actor);
        return store.Write(actor, async change =>
        {
            var record = await Own(change, id);
            RefusedException.Unless(record.RevokedAt is null, "This certificate is already revoked.");
            Revoke(change, record, Now, "revoked");
        });
    }

    /// <summary>Who signed the message: a certificate of the QSE that its Source names.</summary>
    public async Task<SoapSender> Signer(SoapEnvelope envelope)
    {
        var (signature, qse) = (new BodySignature(envelope), envelope.Request.Source);
        var record = await store.Read(db => Find(db, qse, signature.Fingerprint)) ?? throw new NotSignedInException(
            $"The certificate with the SHA-256 fingerprint {signature.Fingerprint} is not registered for the Source {Say.Quoted($"{qse}")}. That QSE's administrator can add it.");
        using var certificate = X509CertificateLoader.LoadCertificate(record.Content);
        signature.Verify(certificate, record.AllowsSha1);
        return record.StatusAt(Now) switch
        {
            CertificateStatus.Active => new SoapSender(record.ToActor(), record.ErcotReplies),
            CertificateStatus.Revoked => throw new NotSignedInException("The certificate was revoked. Sign with another."),
            _ => throw new NotSignedInException($"The certificate is valid only from {record.ValidFrom.ToMinute()} to {record.ExpiresAt.ToMinute()} Central. Sign with another."),
        };
    }

    internal static IQueryable<CertificateRecord> IssuedBy(PortalDbContext db, string userId, Instant now) =>
        db.Set<CertificateRecord>().Where(record => record.IssuerId == userId && record.RevokedAt == null && record.ExpiresAt >= now);

    internal static void Revoke(Change change, CertificateRecord record, Instant now, string what)
    {
        record.RevokedAt = now;
        Record(change, "certificate.revoke", record, what);
    }

    private static void MustAdminister(Actor actor) => Actor.Must(actor.Role == Role.QseAdministrator, "Only a QSE's administrator can manage its certificates.");

    private static async Task<CertificateRecord> Own(Change change, long id)
    {
        var qse = change.Actor.Qse;
        return await change.Db.Set<CertificateRecord>().FirstOrDefaultAsync(record => record.Id == id && record.Qse == qse)
            ?? throw new NotFoundException("certificate");
    }

    private static Task<CertificateRecord?> Find(PortalDbContext db, QseCode qse, string fingerprint) =>
        db.Set<CertificateRecord>().FirstOrDefaultAsync(record => record.Qse == qse && record.Fingerprint == fingerprint);

    private static void Record(Change change, string action, CertificateRecord record, string what)
    {
        change.Audit(action, record.Qse, $"Certificate {Say.Quoted(record.Name)} ({record.Fingerprint}) {what}.");
        change.Signal(Topic, record.Qse);
    }

    private static X509Certificate2 Parse(string pem)
    {
        RefusedException.Unless(pem.Length <= LongestText, "This is too long to be one certificate.");
        RefusedException.Unless(!pem.Contains("PRIVATE KEY", StringComparison.Ordinal), "This holds a private key, which must stay with you. Nothing was stored. Give the certificate alone.");
        try
        {
            var certificate = X509Certificate2.CreateFromPem(pem);
            using var key = certificate.GetRSAPublicKey();
            if (key?.KeySize >= FewestKeyBits)
                return certificate;
            certificate.Dispose();
            throw new RefusedException($"The certificate needs an RSA key of at least {FewestKeyBits} bits.");
        }
        catch (CryptographicException failure)
        {
            throw new RefusedException("This is not a certificate in PEM form, which starts with -----BEGIN CERTIFICATE-----.", failure);
        }
    }
}
