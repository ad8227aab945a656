using Portal.Application.WebService;
using Portal.Formats.Xml.Notifications;
using Portal.Market.Trades;

namespace Portal.Application.Notifications;

/// <summary>Tells the listeners of a trade's parties what a report did to it, whatever route the report came by.</summary>
[UseCase]
internal sealed class TradeNotifier(WallClock wall)
{
    public async Task Tell(Change change, IReadOnlyList<TradeMove> moves)
    {
        if (moves.Count == 0)
            return;
        var parties = moves.SelectMany(move => new[] { move.Mover, move.Counterparty }).Distinct().ToList();
        foreach (var listener in await change.Listeners().Where(listener => parties.Contains(listener.Qse)).ToListAsync())
        {
            foreach (var notification in TradeNotifications.For(listener.Qse, moves))
                change.Notify(listener, notification, wall.Now);
        }
    }
}
