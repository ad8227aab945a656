using Portal.Formats.Xml.Messages;

namespace Portal.Application.WebService;

/// <summary>A verb and a noun that the web service answers.</summary>
public sealed record SoapOperation(string Verb, string Noun)
{
    internal const string Get = "get";
    internal const string Cancel = "cancel";
    internal const string BidSet = "BidSet";
    internal const string ConfirmedTrades = "ConfirmedTrades";
    internal const string UnconfirmedTrades = "UnconfirmedTrades";

    public static IReadOnlyList<SoapOperation> All { get; } =
    [
        new("create", BidSet),
        new("change", BidSet),
        new(Cancel, BidSet),
        .. new[] { BidSet, ConfirmedTrades, UnconfirmedTrades }.Concat(AwardReplies.Nouns).Concat(ObligationReplies.Nouns).Select(noun => new SoapOperation(Get, noun)),
    ];

    public bool Writes => Verb != Get;

    public override string ToString() => $"{Verb} {Noun}";

    internal static SoapOperation Of(RequestMessage request)
    {
        var verbs = All.Where(operation => operation.Noun == request.Noun).ToList();
        return verbs.Find(operation => operation.Verb == request.Verb) ?? throw new SoapFaultException(verbs.Count == 0
            ? $"The portal does not answer the Noun {Say.Quoted(request.Noun)}. Use {Say.Either(All.Select(operation => operation.Noun).Distinct())}."
            : $"The Verb {Say.Quoted(request.Verb)} does not apply to {request.Noun}. Use {Say.Either(verbs.Select(operation => operation.Verb))}.");
    }
}
