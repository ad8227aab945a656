using Portal.Application.Items;
using Portal.Market.FirmFuel;
using Portal.Market.FirmFuel.Season;

namespace Portal.Application.FirmFuel.Season;

/// <summary>The awards' seasons, for their QSE and for staff.</summary>
[UseCase]
public sealed class Seasons(Store store, MarketReader markets)
{
    /// <summary>One QSE's, in every winter. Staff who name no QSE get everyone's.</summary>
    public Task<IReadOnlyList<FfssSeason>> List(Actor actor, QseCode qse) => markets.Read<IReadOnlyList<FfssSeason>>(market =>
        [.. Visible(actor, qse, market).Select(season => actor.IsStaff ? season.AsHeld(market) : season.SeenBy(actor.Qse, market))]);

    public Task<IReadOnlyList<SeasonOutlook>> Outlooks(Actor actor, QseCode qse, Winter winter) => store.Read<IReadOnlyList<SeasonOutlook>>(async db =>
    {
        var market = await markets.State(db, store.Now);
        List<FfssSeason> seasons = [.. Visible(actor, qse, market).Where(season => season.Award.Winter == winter)];
        market = await SeasonBook.Read(db, market, seasons, winter.FirstDay, OperatingDay.Of(market.Now));
        return [.. seasons.Select(season => SeasonOutlook.Of(season, market, actor.IsStaff ? null : actor.Qse))];
    });

    private static IEnumerable<FfssSeason> Visible(Actor actor, QseCode qse, MarketState market)
    {
        actor.MustRead(qse);
        var holder = actor.IsStaff || !qse.IsNone ? qse : actor.Qse;
        return actor.IsStaff && holder.IsNone
            ? market.Registry.FirmFuel
            : market.Registry.FirmFuel.Where(season => actor.CanRead(holder) && season.WasHeldBy(holder, market.Registry));
    }
}
