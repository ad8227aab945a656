using Portal.Market.Settlement.FirmFuel;
using static Portal.Market.Settlement.Determinant;

namespace Portal.Market.Settlement.Suspension;

/// <summary>A suspended day's payments, charged to the load of the days before the suspension (25.5.5).</summary>
internal static class SuspensionAllocation
{
    private const string Section = "25.5.5";
    private const string ShareCode = "RTMSLRS";
    private const string ActualShareCode = "AMRTSLRS";

    public static readonly Determinant EarlierLoad = Quantity(
        "MSRTAML", "The QSE's metered load in the days before the Market Suspension", "MWh", Section, Per.Qse).Ours();
    public static readonly Determinant Waiting = Quantity(
        "MSWAITFLAG", "1 until the Market Restart, before which load is not charged", "", "25.5.1", Per.Day).Ours();

    public static readonly Determinant AllEarlierLoad = Intermediate(
        "MSRTAMLTOT", "The market's metered load in the days before the Market Suspension", "MWh", Section, Per.Day, [EarlierLoad],
        at => at.Sum(EarlierLoad, qse => Term.Max(0, qse[EarlierLoad]))).Ours();

    // Shares of zero would leave the cost with nobody.
    public static readonly Determinant Share = Intermediate(ShareCode, "Market Suspension Load Ratio Share", "", Section, Per.Qse, [AllEarlierLoad],
        at => at[AllEarlierLoad] is { Value: not 0 } total ? Term.Ratio(Term.Max(0, at[EarlierLoad]), total) : Term.Missing(Get(ShareCode), at.Place));

    public static readonly Determinant FirmFuel = Total(
        "FFSSAMTDAYTOT", "All FFSS payments of the day", Per.Day, StandbyFee.AllPayments).Ours();

    // Payments that the portal does not calculate, and that are recovered where their totals are given.
    public static readonly IReadOnlyList<Determinant> StandbyPayments =
    [
        Quantity("RMRSBAMTTOT", "All RMR standby payments", "$", "6.6.6.1", Per.Hour),
        Quantity("BSSAMTTOT", "All Black Start payments", "$", "6.6.8.1", Per.Hour),
    ];

    public static readonly IReadOnlyList<Determinant> EnergyPayments =
    [
        Quantity("MSEDCIMPAMTTOT", "All Market Suspension DC Tie import payments", "$", Section, Per.Day),
        Quantity("MSBLTRAMTTOT", "All Market Suspension Block Load Transfer payments", "$", Section, Per.Day),
        Quantity("RMREAMTTOT", "All RMR energy payments", "$", "6.6.6.2", Per.Hour),
    ];

    public static readonly Determinant ActualLoad = Quantity(
        "AMRTAML", "The QSE's actual metered load of the day", "MWh", Section, Per.Qse);
    public static readonly Determinant ActualCharging = Quantity("AMRTAESRML", "The part of it that charged ESRs", "MWh", Section, Per.Qse);

    public static readonly Determinant AllActualLoad = Intermediate(
        "AMRTAMLTOT", "The market's actual metered load of the day", "MWh", Section, Per.Day, [ActualLoad],
        at => at.Sum(ActualLoad, NetLoad)).Ours();

    public static readonly Determinant ActualShare = Intermediate(
        ActualShareCode, "Share of the day's actual metered load", "", Section, Per.Qse, [AllActualLoad],
        at => at[AllActualLoad] is { Value: not 0 } total ? Term.Ratio(NetLoad(at), total) : Term.Missing(Get(ActualShareCode), at.Place));

    public static readonly Determinant AllStartupCosts = Intermediate(
        "MSSUCTOT", "All startup costs, with adjustments", "$", Section, Per.Day, [],
        at => at.Sum(SuspensionMakeWhole.StartupCost) + at.Sum(SuspensionMakeWhole.StartupAdjustment)).Ours();

    // The printed formula has no FFSS term, but paragraph (1)(f) recovers it here and 25.5.1(1) allows no other charge for it.
    public static readonly Determinant Charge = Allocation(
        "LARTMSAMT", "Share of the Market Suspension's costs", Section, Per.Qse, Per.Day, [SuspensionMakeWhole.AllPayments, FirmFuel],
        at => at.Has(Waiting) ? Owed(at) * (1 - at[Waiting]) : Owed(at));

    private static Term NetLoad(Scope at) => Term.Max(0, at[ActualLoad] - at[ActualCharging]);

    /// <summary>
    /// Paragraph (2)(a) or, once the day's own load is given, (2)(b). Startup costs are positive and payments negative,
    /// which (2)(b) overlooks.
    /// </summary>
    private static Term Owed(Scope at)
    {
        var standby = With(at, at[FirmFuel], StandbyPayments);
        var energy = With(at, at[SuspensionMakeWhole.AllPayments], EnergyPayments);
        return at.Has(ActualShare)
            ? -(((standby - at[AllStartupCosts]) * at[Share]) + ((energy + at[AllStartupCosts]) * at[ActualShare]))
            : -(energy + standby) * at[Share];
    }

    private static Term With(Scope at, Term first, IEnumerable<Determinant> totals) =>
        totals.Where(at.Has).Aggregate(first, (sum, total) => sum + at.Sum(total));
}
