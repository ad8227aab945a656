using System.Xml.Linq;
using Portal.Formats.Xml.BidSets;
using Portal.Formats.Xml.Messages;

namespace Portal.Formats.Xml.Notifications;

/// <summary>A notification for each kind of award that has changed, with all the QSE's awards of that kind and day.</summary>
public static class AwardNotifications
{
    public static IEnumerable<Notification> For(QseCode qse, OperatingDay day, Book before, MarketState after)
    {
        var earlier = AwardReplies.AsErcot(after with { Book = before }, qse, day);
        var now = AwardReplies.AsErcot(after, qse, day);
        foreach (var noun in AwardReplies.Nouns.Where(noun => noun != AwardReplies.Everything))
        {
            if (Priced(now, noun) is { } awards && !AreSame(awards, Priced(earlier, noun)))
                yield return new Notification(Notification.Created, noun, Told(now.Answer(noun, Dialect.Ercot)), day);
        }
    }

    /// <summary>An empty set is news here: the awards were withdrawn.</summary>
    private static ResponseMessage Told(ResponseMessage reply) =>
        reply with { Warnings = [.. reply.Warnings.Except([ResponseMessage.NothingFound])] };

    /// <summary>With DRRS, so that a change to it is noticed. Null while a price is missing: posting it sends the awards.</summary>
    private static IReadOnlyList<XElement>? Priced(AwardReplies awards, string noun)
    {
        try
        {
            return awards.Answer(noun, Dialect.Portal).Payload;
        }
        catch (RefusedException)
        {
            return null;
        }
    }

    private static bool AreSame(IReadOnlyList<XElement> one, IReadOnlyList<XElement>? other) =>
        other is not null && one.SequenceEqual<XNode>(other, XNode.EqualityComparer);
}
