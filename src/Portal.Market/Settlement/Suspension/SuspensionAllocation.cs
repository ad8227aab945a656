using Portal.Market.Settlement.FirmFuel;
using static Portal.Market.Settlement.Determinant;

namespace Portal.Market.Settlement.Suspension;

/// <summary>A suspended day's payments, charged to the load of the days before the suspension (25.5.5).</summary>
internal static class SuspensionAllocation
{
    private const string Section = "25.5.5";
    private const string ShareCode = "RTMSLRS";

    public static readonly Determinant EarlierLoad = Quantity("MSRTAML", "The QSE's metered load in the days before the Market Suspension", "MWh", Section, Per.Qse);
    public static readonly Determinant Waiting = Quantity("MSWAITFLAG", "1 until the Market Restart, before which load is not charged", "", "25.5.1", Per.Day);

    public static readonly Determinant AllEarlierLoad = Intermediate(
        "MSRTAMLTOT", "The market's metered load in the days before the Market Suspension", "MWh", Section, Per.Day, [EarlierLoad],
        at => at.Sum(EarlierLoad, qse => Term.Max(0, qse[EarlierLoad])));

    // Shares of zero would leave the cost with nobody.
    public static readonly Determinant Share = Intermediate(ShareCode, "Market Suspension Load Ratio Share", "", Section, Per.Qse, [AllEarlierLoad],
        at => at[AllEarlierLoad] is { Value: not 0 } total ? Term.Ratio(Term.Max(0, at[EarlierLoad]), total) : Term.Missing(Get(ShareCode), at.Place));

    public static readonly Determinant FirmFuel = Total("FFSSAMTDAYTOT", "All FFSS payments of the day", Per.Day, StandbyFee.AllPayments);

    // The printed formula has no FFSS term, but paragraph (1)(f) recovers it here and 25.5.1(1) allows no other charge for it.
    public static readonly Determinant Charge = Allocation(
        "LARTMSAMT", "Share of the Market Suspension's costs", Section, Per.Qse, Per.Day, [SuspensionMakeWhole.AllPayments, FirmFuel],
        at => at.Has(Waiting) ? Owed(at) * (1 - at[Waiting]) : Owed(at));

    private static Term Owed(Scope at) => -(at[SuspensionMakeWhole.AllPayments] + at[FirmFuel]) * at[Share];
}
