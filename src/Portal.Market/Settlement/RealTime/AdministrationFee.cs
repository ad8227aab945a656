using static Portal.Market.Settlement.Determinant;
using static Portal.Market.Settlement.RealTime.RealTimeInputs;

namespace Portal.Market.Settlement.RealTime;

/// <summary>The fee on load that funds ERCOT (9.16.1). It is the one Real-Time amount that no QSE receives.</summary>
internal static class AdministrationFee
{
    private const string Section = "9.16.1";

    // The PUCT sets it, outside the Protocols. These are from press reports of ERCOT's budgets.
    public static readonly Parameter Fee = new(
        "fee.administration", "ERCOT System Administration fee", 0.61m, ParameterUnit.DollarsPerMwh, Section)
    {
        Provenance = Provenance.SecondHand,
        Earlier = [(new OperatingDay(2024, 1, 1), 0.555m), (new OperatingDay(2026, 1, 1), 0.63m)],
        Decimals = 4,
    };

    public static readonly Determinant Factor = RulebookFigure.Of("LAFF", Fee);

    public static readonly Determinant Amount = Charge(
        "ESACAMT", "ERCOT System Administration fee", Section, Per.Qse | Per.Interval, [QseLoad],
        at => at[Factor] * Term.Max(0, at[QseLoad])).AddedIn(Edition.Second);
}
