using Portal.Market.Settlement.DayAhead;
using static Portal.Market.Settlement.Determinant;
using static Portal.Market.Settlement.RealTime.RealTimeInputs;

namespace Portal.Market.Settlement.RealTime;

/// <summary>Real-Time energy imbalance (6.6.3), without net metering. A QSE's Settlement Points are added up before the interval is rounded.</summary>
internal static class EnergyImbalance
{
    private const string Section = "6.6.3";
    private const Per AtPoint = Per.Qse | Per.Point | Per.Interval;

    public static readonly Determinant Bought = Quantity("RTQQEP", "Energy bought by trades", "MW", Section, AtPoint);
    public static readonly Determinant Sold = Quantity("RTQQES", "Energy sold by trades", "MW", Section, AtPoint);

    public static readonly Determinant Imbalance = Intermediate(
        "RTEIQ", "Energy imbalance at a Settlement Point", "MWh", Section, AtPoint, [Generation, Load, DamEnergy.Bought, DamEnergy.Sold, Bought, Sold],
        at => at.Sum(Generation) - at[Load] + (Quarter * (at[DamEnergy.Bought] + at[Bought] - at[DamEnergy.Sold] - at[Sold])));

    // It arises from the prices and not from the DAM's awards or the load, which may be given for other charges alone.
    public static readonly Determinant Amount = Charge("RTEIAMT", "Real-Time energy imbalance", Section, Per.Qse | Per.Interval, [Price, Generation, Bought, Sold],
        at => -at.Sum(Imbalance, point => point[Price] * point[Imbalance]));
}
