using Portal.Application.Notifications;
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
    internal const string SystemStatus = "SystemStatus";

    public static IReadOnlyList<SoapOperation> All { get; } =
    [
        new("create", BidSet),
        new("change", BidSet),
        new("update", BidSet),
        new(Cancel, BidSet),
        new(Get, BidSetNotifications.Noun),
        .. new[] { BidSet, ConfirmedTrades, UnconfirmedTrades }.Concat(AwardReplies.Nouns).Concat(ObligationReplies.Nouns).Select(noun => new SoapOperation(Get, noun)),
        .. InformationReplies.Nouns.Append(SystemStatus).Select(noun => new SoapOperation(Get, noun)),
    ];

    public bool Writes => Verb != Get;

    public override string ToString() => $"{Verb} {Noun}";

    /// <summary>Some of ERCOT's pages capitalize the verb.</summary>
    internal static SoapOperation? Of(RequestMessage request) =>
        All.FirstOrDefault(each => each.Noun == request.Noun && each.Verb.Equals(request.Verb, StringComparison.OrdinalIgnoreCase));

    internal static string WhyNot(RequestMessage request)
    {
        var verbs = All.Where(each => each.Noun == request.Noun).Select(each => each.Verb).ToList();
        var nouns = All.Select(each => each.Noun).Distinct();
        return verbs.Count == 0
            ? $"The portal does not answer the Noun {Say.Quoted(request.Noun)}. Use {Say.Either(nouns)}."
            : $"The Verb {Say.Quoted(request.Verb)} does not apply to {request.Noun}. Use {Say.Either(verbs)}.";
    }
}
