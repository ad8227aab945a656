using System.Security.Cryptography;
using System.Text;
using Portal.Formats.Xml.Messages;

namespace Portal.Application.WebService;

/// <summary>A nonce that a QSE has used within the last day.</summary>
internal sealed class NonceRecord
{
    private static readonly Duration Memory = Duration.FromDays(1);

    // Far shorter than the memory, so that a message is stale long before its nonce is forgotten.
    private static readonly Duration Freshness = Duration.FromMinutes(15);

    public required QseCode Qse { get; init; }

    /// <summary>A hash, so that a nonce of any length takes the same room.</summary>
    public required string Hash { get; init; }

    public required Instant UsedAt { get; init; }

    /// <summary>Refuses a message that is stale or was seen before. The time is the real one, whatever the market's clock says.</summary>
    public static async Task Spend(Change change, RequestMessage request, Instant now)
    {
        if (request.Created < now - Freshness || request.Created > now + Freshness)
        {
            throw new SoapFaultException(
                $"Created is {request.Created}, more than {Freshness.TotalMinutes} minutes from the server's time, {now}. Check the client's clock, and send a new message.");
        }

        var (qse, hash, forgotten) = (request.Source, Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(request.Nonce))), now - Memory);
        var nonces = change.Db.Set<NonceRecord>();
        await nonces.Where(nonce => nonce.UsedAt < forgotten).ExecuteDeleteAsync();
        if (await nonces.AnyAsync(nonce => nonce.Qse == qse && nonce.Hash == hash))
            throw new SoapFaultException($"The Nonce {Say.Quoted(request.Nonce)} was used within the last day, so this message was not processed. Give each message a new one.");
        nonces.Add(new NonceRecord { Qse = qse, Hash = hash, UsedAt = now });
    }

    private sealed class Table : IEntityTypeConfiguration<NonceRecord>
    {
        public void Configure(EntityTypeBuilder<NonceRecord> builder)
        {
            builder.ToTable("Nonces").HasKey(nonce => new { nonce.Qse, nonce.Hash });
            builder.HasIndex(nonce => nonce.UsedAt);
        }
    }
}
