using Portal.Application.ApiAccess;
using Portal.Application.WebService;
using Portal.Formats.Xml.Messages;
using Portal.Web.Api;
using Portal.Web.Security;

namespace Portal.Web.Soap;

/// <summary>Finds who sent a message, spending as little as it can on one that will be refused.</summary>
internal sealed class SoapGate(
    Store store, MessageDesk desk, Certificates certificates, ApiKeys keys, RequestLimits limits, AddressLimits addresses)
{
    /// <summary>Has the message answered, as received when its last byte arrived.</summary>
    /// <exception cref="RefusedException">The message is unreadable, its sender is unknown, or it is one too many.</exception>
    public async Task<byte[]> Admit(HttpContext context)
    {
        var (key, address) = (await KeyOf(context), AddressLimits.AddressOf(context));

        // A signer is known only once the message is parsed, so an address that keeps sending bad ones is refused unread.
        if (key is not null)
            Count(key.Actor, context);
        else if (addresses.UnprovenMessages.IsSpent(address, context.Response))
            throw new TooManyException(AddressLimits.TooMany("messages without a good signature"));

        var isProven = key is not null;
        try
        {
            var message = await Read(context.Request);
            using var received = store.Receive();
            var envelope = await desk.Read(message);
            var sender = envelope.IsSigned ? await certificates.Signer(envelope) : await Holder(key);
            isProven = true;
            var actor = await received.From(envelope.IsSigned ? Count(sender.Actor, context) : sender.Actor);
            return await desk.Answer(sender with { Actor = actor }, envelope);
        }
        catch (RefusedException refusal) when (!isProven && refusal is not DatabaseFaultException)
        {
            addresses.UnprovenMessages.Take(address);
            throw;
        }
    }

    private async Task<SoapSender> Holder(ApiCaller? key)
    {
        var caller = key ?? throw new NotSignedInException("Sign the Body with a registered certificate, or send an API key as 'Authorization: Bearer KEY'.");
        caller.MustReach(ApiAreas.Scheduling);
        await keys.MustNotBeRevoked(caller);
        return new SoapSender(caller.Actor, caller.Key.ErcotReplies);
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
