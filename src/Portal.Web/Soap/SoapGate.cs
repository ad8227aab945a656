using Portal.Application.ApiAccess;
using Portal.Application.WebService;
using Portal.Formats.Xml.Messages;
using Portal.Web.Api;
using Portal.Web.Security;

namespace Portal.Web.Soap;

/// <summary>Finds who sent a message, spending as little as it can on one that will be refused.</summary>
internal sealed class SoapGate(Certificates certificates, RequestLimits limits, AddressLimits addresses)
{
    /// <exception cref="RefusedException">The message is unreadable, its sender is unknown, or it is one too many.</exception>
    public async Task<(Actor Sender, SoapEnvelope Envelope)> Admit(HttpContext context)
    {
        if (await KeyOf(context) is not { } key)
            return await AdmitWithoutKey(context);

        Count(key.Actor, context);
        var envelope = SoapEnvelope.Read(await Read(context.Request));
        if (envelope.IsSigned)
            return (Count(await certificates.Signer(envelope), context), envelope);
        key.MustReach(ApiAreas.Scheduling);
        return (key.Actor, envelope);
    }

    /// <summary>Stops at the limit, whatever length the request declares.</summary>
    private static async Task<byte[]> Read(HttpRequest request)
    {
        using var content = new MemoryStream();
        var buffer = new byte[1 << 16];
        while (await request.Body.ReadAsync(buffer, request.HttpContext.RequestAborted) is > 0 and var count)
        {
            if (content.Length + count > SoapEnvelope.LargestBytes)
                throw SoapEnvelope.TooLarge();
            content.Write(buffer, 0, count);
        }

        return content.ToArray();
    }

    /// <summary>A signer is known only once the message is parsed, so an address that keeps sending bad ones is refused unread.</summary>
    private async Task<(Actor, SoapEnvelope)> AdmitWithoutKey(HttpContext context)
    {
        var address = AddressLimits.AddressOf(context);
        if (addresses.UnprovenMessages.IsSpent(address, context.Response))
            throw new TooManyException(AddressLimits.TooMany("messages without a good signature"));

        SoapEnvelope envelope;
        Actor signer;
        try
        {
            envelope = SoapEnvelope.Read(await Read(context.Request));
            signer = envelope.IsSigned
                ? await certificates.Signer(envelope)
                : throw new NotSignedInException("Sign the Body with a registered certificate, or send an API key as 'Authorization: Bearer KEY'.");
        }
        catch (RefusedException)
        {
            addresses.UnprovenMessages.Take(address);
            throw;
        }

        return (Count(signer, context), envelope);
    }

    private async Task<ApiCaller?> KeyOf(HttpContext context)
    {
        try
        {
            return await KeyAuthentication.Identify(context);
        }
        catch (NotAllowedException refusal)
        {
            throw addresses.BadKeys.Take(AddressLimits.AddressOf(context), context.Response)
                ? new NotSignedInException(refusal.Message)
                : new TooManyException($"{refusal.Message} {AddressLimits.TooMany("bad keys")}");
        }
    }

    private Actor Count(Actor sender, HttpContext context) =>
        limits.Admits(sender, context.Response) ? sender : throw new TooManyException($"A credential may send {limits.PerMinute} requests a minute. Wait, and send it again.");

    internal sealed class TooManyException(string message) : RefusedException(message);
}
