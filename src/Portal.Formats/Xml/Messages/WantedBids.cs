using System.Xml.Linq;
using Portal.Formats.Xml.BidSets;
using Portal.Formats.Xml.BidSets.Mappings;

namespace Portal.Formats.Xml.Messages;

/// <summary>What a <c>get</c> asks for, as mRIDs: its IDs, else the bids of its BidSet, else all of that BidSet's day.</summary>
public sealed record WantedBids(IReadOnlyList<string> Ids, bool IsWholeDay = false)
{
    private static readonly string[] Heads = ["tradingDate", "status", "mode", "submitTime"];

    public static WantedBids In(RequestMessage request)
    {
        if (request.Ids.Count > 0 || request.PlainBidSet is not { } set)
            return new(request.Ids);
        var day = request.BidSetDay ?? throw new RefusedException("The BidSet needs a tradingDate, such as 2026-12-16.");
        var bids = set.Elements().Where(element => !Heads.Contains(element.Name.LocalName)).ToList();
        RefusedException.Unless(bids.Count <= RequestMessage.MostIds, $"Name at most {RequestMessage.MostIds:N0} bids at a time.");
        return bids.Count == 0
            ? new([.. BidMapping.All.Select(Short)], IsWholeDay: true)
            : new(bids.ConvertAll(bid => Text(bid, "mRID") ?? FromKeys(bid)));

        string Short(BidMapping mapping) => $"{Mrid.Of(mapping, request.Source, day, [])}";

        // A bid that gives only its first keys is a short mRID.
        string FromKeys(XElement bid)
        {
            var mapping = BidMapping.Find(Names.Of(bid.Name.NamespaceName, bid.Name.LocalName))
                ?? throw new RefusedException($"{Say.Quoted(bid.Name.LocalName)} is not a bid that the portal handles.");
            var keys = mapping.Keys.OrderBy(key => key.Position).Select(key => Text(bid, key.Name)).TakeWhile(value => value is not null);
            return string.Join('.', keys.Prepend(Short(mapping)));
        }
    }

    private static string? Text(XElement bid, string name) =>
        bid.Elements().FirstOrDefault(each => each.Name.LocalName == name)?.Value.Trim() is { Length: > 0 } text ? text : null;
}
