using Portal.Formats.Xml.Messages;

namespace Portal.Application.WebService;

/// <summary>Answers messages in the shape of ERCOT's web services. What is wrong with a message is a fault; what is wrong with its request is a reply.</summary>
[UseCase]
public sealed class MessageDesk(
    Store store, WallClock wall, ReferenceData reference, BidMessages bids, QueryMessages queries, MessageSigner signer)
{
    /// <summary>A Source that is a registered DUNS number stands for its QSE's short name from here on.</summary>
    public async Task<SoapEnvelope> Read(byte[] message)
    {
        var envelope = SoapEnvelope.Read(message);
        var source = $"{envelope.Request.Source}";
        return source.All(char.IsAsciiDigit) && (await store.Read(reference.Read)).Registry.FindByNameOrDuns(source) is { } qse
            ? envelope with { Request = envelope.Request with { Source = qse.Code } }
            : envelope;
    }

    public async Task<byte[]> Answer(SoapSender sender, SoapEnvelope envelope)
    {
        var (actor, request) = (sender.Actor, envelope.Request with { ErcotReplies = sender.ErcotReplies });
        Actor.Must(
            actor.IsQseUser && actor.Qse == request.Source,
            $"The Source is {Say.Quoted($"{request.Source}")}, and the credential is {actor.Qse}'s. A QSE speaks only for itself.");
        var response = await Respond(actor, envelope with { Request = request });
        return signer.Sign(response.Write(request, wall.Now, store.Now));
    }

    public byte[] Fault(FaultCode code, string why, ErrorCondition? condition = null) =>
        ResponseMessage.Fault(code, why, store.Now, condition);

    private async Task<ResponseMessage> Respond(Actor actor, SoapEnvelope envelope)
    {
        var request = envelope.Request;
        if (SoapOperation.Of(request) is not { } operation)
            return ResponseMessage.Refusing(SoapOperation.WhyNot(request));
        Actor.Must(
            !operation.Writes || actor.CanSubmitFor(actor.Qse),
            "This credential may only read. Ask your QSE's administrator for one that may submit.");
        return operation.Writes ? await bids.Answer(actor, envelope, operation) : await queries.Answer(actor, request);
    }
}
