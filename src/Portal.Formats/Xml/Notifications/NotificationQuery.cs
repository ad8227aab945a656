using System.Xml.Linq;
using Portal.Formats.Xml.BidSets;
using Portal.Formats.Xml.BidSets.Mappings;
using Portal.Formats.Xml.Messages;

namespace Portal.Formats.Xml.Notifications;

public enum BidProcessStatus
{
    Accepted,
    Error,
}

/// <summary>Which past notifications a client wants, in the shape of ERCOT's ErcotGetNotifications.xsd.</summary>
public sealed class NotificationQuery
{
    private const string Root = "NotificationQuery";
    private const int MostHours = 24;

    private static readonly string[] Elements = ["startTime", "endTime", "mRID", "bidType", "bidProcessStatus"];

    // ERCOT's other types of bid, of which a QSE has none here.
    private static readonly string[] BidTypes = [.. BidMapping.All.Select(mapping => mapping.Code).Union(["CRR", "EFC", "IDO"])];

    private readonly ILookup<string, string> given;
    private readonly HashSet<string> mrids;
    private readonly string? bidType;

    /// <exception cref="RefusedException">It is wrong.</exception>
    public NotificationQuery(XElement query)
    {
        given = query.Elements().ToLookup(each => Names.Of(each.Name.NamespaceName, each.Name.LocalName), each => each.Value.Trim());
        if (given.FirstOrDefault(element => !Elements.Contains(element.Key)) is { } stranger)
        {
            var (message, fix) = Names.Unknown(stranger.Key, Root, Elements);
            throw new RefusedException($"{message} {fix}");
        }

        (Start, End) = (Time("startTime"), Time("endTime"));
        RefusedException.Unless(Start <= End, "The endTime is before the startTime.");
        RefusedException.Unless(End - Start <= Duration.FromHours(MostHours), $"A query may span {MostHours} hours. Ask for less.");
        mrids = [.. given["mRID"].Select(Respelled)];
        bidType = Choice("bidType", BidTypes);
        Status = Choice("bidProcessStatus", ["ACCEPTED", "ERROR"]) is { } status ? Enum.Parse<BidProcessStatus>(status, true) : null;
    }

    public Instant Start { get; }

    /// <summary>The start of the last second that counts.</summary>
    public Instant End { get; }

    public BidProcessStatus? Status { get; }

    public static NotificationQuery In(RequestMessage request) => new(
        request.InPayload(Root) ?? throw new RefusedException($"Put a {Root}, in the namespace {Names.Ews}, in the message's Payload."));

    /// <summary>Whether a bid is of the type asked for, and is named by one of the mRIDs, whole or cut short.</summary>
    public bool Matches(string mrid)
    {
        var parts = mrid.Split('.');
        return (bidType is null || parts[2] == bidType)
            && (mrids.Count == 0 || Enumerable.Range(1, parts.Length).Any(count => mrids.Contains(string.Join('.', parts, 0, count))));
    }

    /// <summary>One that cannot be read is looked for as it is: a bid may have been rejected for that very key.</summary>
    private static string Respelled(string text) => Mrid.TryParse(text, out var mrid, out _) ? $"{mrid with { Hours = null }}" : text;

    private string? Single(string name) =>
        given[name].Count() > 1 ? throw new RefusedException($"The {Root} has more than one {name}.") : given[name].FirstOrDefault();

    private Instant Time(string name)
    {
        const string Fix = $"Give a time such as {IsoTime.Example}.";
        var text = Single(name) ?? throw new RefusedException($"The {Root} has no {name}. {Fix}");
        return IsoTime.Read(text) ?? throw new RefusedException($"The {name} is {Say.Quoted(text)}. {Fix}");
    }

    private string? Choice(string name, string[] choices) => Single(name) is { } text
        ? choices.FirstOrDefault(choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase))
            ?? throw new RefusedException($"The {name} is {Say.Quoted(text)}. Use {Say.Either(choices)}.")
        : null;
}
