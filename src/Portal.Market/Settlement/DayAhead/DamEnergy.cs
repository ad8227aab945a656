using static Portal.Market.Settlement.Determinant;

namespace Portal.Market.Settlement.DayAhead;

/// <summary>Energy sold and bought in the DAM. A QSE's Settlement Points are added up before the hour is rounded.</summary>
internal static class DamEnergy
{
    private const Per QseHour = Per.Qse | Per.Hour;

    public static readonly Determinant Price = Rate("DASPP", "Day-Ahead Settlement Point Price", "$/MWh", "4.6.1", Per.Point | Per.Hour);

    public static readonly Determinant SoldByResource = Quantity("DAESR", "Energy sold from a Resource", "MW", "4.6.2.1", Per.Resource | Per.Point | Per.Hour);
    public static readonly Determinant SoldByOffer = Quantity("DAESO", "Energy sold by energy-only offers", "MW", "4.6.2.1", QseHour | Per.Point).Ours();

    public static readonly Determinant Sold = Intermediate("DAES", "Energy sold", "MW", "4.6.2.1", QseHour | Per.Point, [SoldByResource, SoldByOffer],
        at => at.Sum(SoldByResource) + at[SoldByOffer]);

    public static readonly Determinant Bought = Quantity("DAEP", "Energy bought", "MW", "4.6.2.2", QseHour | Per.Point);

    public static readonly Determinant Payment = Charge("DAESAMT", "Day-Ahead energy payment", "4.6.2.1", QseHour, [Sold],
        at => -at.Sum(Sold, point => point[Price] * point[Sold]));

    public static readonly Determinant Cost = Charge("DAEPAMT", "Day-Ahead energy charge", "4.6.2.2", QseHour, [Bought],
        at => at.Sum(Bought, point => point[Price] * point[Bought]));
}
