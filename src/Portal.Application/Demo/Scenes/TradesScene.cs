using Portal.Application.Demo.Model;
using Portal.Market.SelfArrangement;
using Portal.Market.Trades;
using static Portal.Application.Demo.DemoCast;

namespace Portal.Application.Demo.Scenes;

/// <summary>QBAYOU buys from QPECAN every day. Around the opening, QPECAN has one trade to confirm, one whose terms differ, and one that it let lapse.</summary>
[UseCase]
internal sealed class TradesScene(DemoDesk desk) : DemoScene
{
    public override IEnumerable<Cue> Cues()
    {
        foreach (var day in Days(FirstDay, LastDay))
        {
            yield return Send(DayAhead(day, 6, 58), Bayou, Daily(Bayou, day));
            yield return Send(DayAhead(day, 7, 2), Pecan, Daily(Pecan, day));
        }

        var lapsing = TradeId.Between(CapacityTrade.Product, "", Caliche, Pecan, Today);
        yield return Send(DayAhead(Today, 21, 40), Caliche, [Report(Caliche, lapsing, hour => hour.Ending is 7 or 8 ? 20 : null)]);

        var wind = TradeId.Between(EnergyTrade.Product, "HB_WEST", Pecan, Mesquite, Tomorrow);
        yield return Send(DayAhead(Tomorrow, 7, 21), Pecan, [Report(Pecan, wind, hour => IsPeak(hour) ? 40 : null)]);
        yield return Send(DayAhead(Tomorrow, 7, 43), Mesquite, [Report(Mesquite, wind, hour => hour.Ending is 18 or 19 ? 35 : IsPeak(hour) ? 40 : null)]);

        var reserve = TradeId.Between(AsTrade.Product, AsType.NonSpin.Code, Juniper, Pecan, Tomorrow);
        yield return Send(DayAhead(Tomorrow, 7, 56), Juniper,
        [
            DemoItem.Of(SelfArrangedAs.Product, Juniper, ItemKey.None, Tomorrow, hour => IsPeak(hour) ? SelfArrangedAs.Product.Row(hour, (SelfArrangedAs.NonSpin, 10)) : null),
            Report(Juniper, reserve, hour => IsPeak(hour) ? 10 : null),
        ]);
    }

    private static bool IsPeak(Hour hour) => hour.Ending is >= 7 and <= 22;

    private static IEnumerable<SentItem> Daily(QseCode side, OperatingDay day)
    {
        foreach (var type in new[] { AsType.RrsPfr, AsType.Drrs })
            yield return Report(side, TradeId.Between(AsTrade.Product, type.Code, Bayou, Pecan, day), hour => DemoSelfArranged.Mw(type.Service, day, hour));
        yield return Report(side, TradeId.Between(CapacityTrade.Product, "", Bayou, Pecan, day), hour => IsPeak(hour) ? 50 : null);
        yield return Report(side, TradeId.Between(EnergyTrade.Product, "HB_NORTH", Bayou, Pecan, day), _ => 200);
    }

    private static SentItem Report(QseCode side, TradeId trade, Func<Hour, decimal?> mw) =>
        DemoItem.Of(trade.Product, side, trade.Key, trade.Day, hour => mw(hour) is { } quantity ? trade.Product.Flat(hour, quantity) : null);

    private Cue Send(Instant at, QseCode side, IEnumerable<SentItem> items) => new(at, () => desk.Accept(Submitter(side), items));
}
