using Portal.Formats.Xml.Messages;

namespace Portal.Application.WebService;

/// <summary>Answers messages in the shape of ERCOT's web services. What is wrong with a message is a fault; what is wrong with its request is a reply.</summary>
[UseCase]
public sealed class MessageDesk(Store store, WallClock wall, BidMessages bids, QueryMessages queries)
{
    public async Task<byte[]> Answer(Actor actor, SoapEnvelope envelope)
    {
        var request = envelope.Request;
        Actor.Must(actor.IsQseUser && actor.Qse == request.Source, $"The Source is {Say.Quoted($"{request.Source}")}, and the credential is {actor.Qse}'s. A QSE speaks only for itself.");
        var operation = SoapOperation.Of(request);
        Actor.Must(!operation.Writes || actor.CanSubmitFor(actor.Qse), "This credential may only read. Ask your QSE's administrator for one that may submit.");

        var response = operation.Writes ? await bids.Answer(actor, envelope, operation) : await queries.Answer(actor, request);
        return response.Write(request, wall.Now, store.Now);
    }

    public byte[] Fault(FaultCode code, string why) => ResponseMessage.Fault(code, why, store.Now);
}
