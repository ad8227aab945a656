using Portal.Market.Settlement.DayAhead;
using Portal.Market.Settlement.RealTime;
using static Portal.Market.Settlement.RealTime.EnergyImbalance;
using static Portal.Market.Settlement.RealTime.RealTimeInputs;

namespace Portal.Market.Settlement.Superseded;

/// <summary>The first edition had one price for each point and service, and let a load ratio share be negative.</summary>
internal static class FirstRealTime
{
    public static readonly IReadOnlyList<Former> Energy =
    [
        Former.Computed(Edition.First, Imbalance, [Generation, Load, DamEnergy.Bought, DamEnergy.Sold, Bought, Sold],
            at => at.Sum(Generation) - at[Load] + (Quarter * (at[DamEnergy.Bought] + at[Bought] - at[DamEnergy.Sold] - at[Sold]))),
        Former.Computed(Edition.First, EnergyImbalance.Amount, [Price, Generation, Bought, Sold],
            at => -at.Sum(Imbalance, point => point[Price] * point[Imbalance])),
    ];

    public static readonly IReadOnlyList<Former> Shares =
    [
        Former.Computed(Edition.First, MarketLoad, [QseLoad], at => at.Sum(QseLoad)),
        Former.Computed(Edition.First, HourlyMarketLoad, [MarketLoad], at => at.Sum(MarketLoad)),
        Former.Computed(Edition.First, Share, [MarketLoad], at => ShareOf(at, Share, MarketLoad)),
        Former.Computed(Edition.First, HourlyShare, [HourlyMarketLoad], at => ShareOf(at, HourlyShare, HourlyMarketLoad)),
    ];

    public static readonly IReadOnlyList<Former> Ancillary = [.. AsImbalance.Services.SelectMany(OfService)];

    private static Term ShareOf(Scope at, Determinant share, Determinant whole) =>
        at.Has(whole) && at[whole] is { Value: not 0 } total ? Term.Ratio(at.Sum(QseLoad), total) : Term.Missing(share, at.Place);

    private static IEnumerable<Former> OfService(AsImbalance family)
    {
        var (cleared, price, award) = (family.Cleared, family.Cleared.Price, family.Cleared.Award);
        var (awarded, selfArranged) = (DamAwards.ToResources(cleared.Service), DamObligations.SelfArranged[cleared.Service]);

        yield return Former.Computed(
            Edition.First, cleared.Revenue, [award], at => at.Has(award) ? Quarter * at[award] * at[price] : at[award]);
        yield return Former.Computed(Edition.First, family.Imbalance, [price, award, family.Bought, family.Sold], at =>
        {
            var mw = at.Sum(award) - Term.Add(awarded.Select(kind => at[kind])) - at[selfArranged] + at[family.Bought] - at[family.Sold];
            return -(Quarter * at[price] * mw);
        });
    }
}
