using Portal.Market.Settlement.DayAhead;
using static Portal.Market.Settlement.Determinant;

namespace Portal.Market.Settlement.RealTime;

/// <summary>The charge for DRRS that a QSE was responsible for and did not carry, and its payment to load (NPRR1235's 6.7.3).</summary>
internal static class DrrsFailure
{
    private const string Section = "6.7.3.1";
    private const Per QseHour = Per.Qse | Per.Hour;

    public static readonly Determinant Sold = Quantity("DRRTRSQ", "DRRS sold by trades", "MW", Section, QseHour);
    public static readonly Determinant Bought = Quantity("DRRTRPQ", "DRRS bought by trades", "MW", Section, QseHour);
    public static readonly Determinant Telemetered = Quantity("TELDRRR", "Telemetered DRRS responsibility", "MW", Section, Per.Resource | Per.Hour);
    public static readonly Determinant AllTelemetered = Total("TELDRRRTOT", "All telemetered DRRS", Per.Hour, Telemetered);

    // It arises for every QSE in an hour that has telemetry, and never from the DAM's awards alone: those would all read as failures.
    public static readonly Determinant Failed = Intermediate("TDRRFQ", "DRRS not provided", "MW", Section, QseHour, [AllTelemetered, Sold, Bought],
        at => Term.Max(at[DamObligations.SelfArranged[Service.Drrs]] + at[Sold] + at[DamCapacity.Drrs.Awards] - at[Bought] - at.Sum(Telemetered), 0));

    public static readonly Determinant Amount = Charge("DRRFQAMT", "DRRS failure to provide", Section, QseHour, [Failed],
        at => at[DamCapacity.Drrs.Price] * at[Failed], Revision.Nprr1235);

    public static readonly Determinant Collected = Total("DRRFQAMTTOT", "All charges for failure to provide DRRS", Per.Hour, Amount);

    // The text prints no minus sign, but calls it a payment.
    public static readonly Determinant ToLoad = Allocation("LADRRFQAMT", "Share of DRRS failure charges", "6.7.3.2", QseHour, Per.Hour, [Collected],
        at => -at[Collected] * at[RealTimeInputs.HourlyShare], Revision.Nprr1235);
}
