using Portal.Market.Settlement.RealTime;
using static Portal.Market.Settlement.Determinant;
using static Portal.Market.Settlement.Ruc.RucGuarantee;
using static Portal.Market.Settlement.Ruc.RucShortfalls;
using static Portal.Market.Settlement.Term;

namespace Portal.Market.Settlement.Ruc;

/// <summary>
/// Who pays for RUC make-whole (5.7.4): the DRRS-short, then the capacity-short, then all load. The cents that rounding leaves
/// of one charge are spread evenly over the lines of the next, so each hour nets to zero and no one line takes them all.
/// </summary>
internal static class RucRecovery
{
    private const Per QseInterval = Per.Qse | Per.Interval;

    private static readonly Citation CapacitySection = CapacityShortSection;
    private static readonly Citation UpliftSection = new("5.7.4.2") { BeforeRtcB = "5.7.4.2", Proposed = "5.7.4.3" };

    public static readonly ShortCharge DrrsShort = new(
        new("DRRS", "DRRS-short", "5.7.4.1", Prefix: "RUCDRRS", Shortfall: "RUCDRRSF", Credit: "RUCDRRCREDIT", Revision.Nprr1235),
        at => at[OfDrrs], Cost, Capacity);

    public static readonly Determinant DrrsOfRun = Intermediate("RUCDRRSAMTRUCTOT", "DRRS-short charges of the run", "$", CapacitySection, RunHour, [Cost],
        at => at.Rules.HasDrrs ? at.Sum(DrrsShort.Due) : 0);

    public static readonly Determinant CostLeft = Intermediate("RUCMWDELTA", "Make-whole not covered by DRRS-short charges", "$", CapacitySection, RunHour, [Cost],
        at => Min(0, Rounding.Settled(at[Cost] + at[DrrsOfRun])));

    // The text divides by the cost a MW; multiplying first is the same, and exact.
    public static readonly Determinant CapacityLeft = Intermediate("RUCCAPDELTA", "Capacity not covered by DRRS-short charges", "MW", CapacitySection, RunHour, [Cost],
        at => Ratio(at[CostLeft] * at[Capacity], at[Cost]));

    public static readonly Determinant ShortLines = Intermediate("RUCCSLINES", "Lines with a capacity shortfall", "", CapacitySection, RunHour, [Cost],
        at => at.Sum(CapacityShortfall, IsShort)).Ours();

    public static readonly Determinant CapacityRounding = Intermediate("RUCCSROUND", "Part of the DRRS-short charges' rounding", "$", CapacitySection, Line, [Cost],
        WhereKnown(PartOfDrrsRounding)).Ours();

    public static readonly ShortCharge CapacityShort = new(
        new("Capacity", "capacity-short", CapacitySection, Prefix: "RUCCS", Shortfall: "RUCSF", Credit: "RUCCAPCREDIT"),
        at => Max(at[ShortAtSnapshot], at[ShortAtAdjustmentEnd]), CostLeft, CapacityLeft, CapacityRounding);

    /// <summary>Puts the members of each family where <see cref="Determinant.All"/> finds them.</summary>
    public static readonly IReadOnlyList<Determinant> Members = [.. DrrsShort.Members, .. CapacityShort.Members];

    public static readonly Determinant CostOfHour = Total("RUCMWAMTTOT", "Make-whole payments of all runs", Per.Hour, Cost);

    public static readonly Determinant DrrsOfInterval = Intermediate("RUCDRRSAMTTOT", "DRRS-short charges of all runs", "$", UpliftSection, Per.Interval, [Cost],
        at => at.Rules.HasDrrs ? at.Sum(DrrsShort.Due) : 0);

    public static readonly Determinant CapacityOfInterval = Total("RUCCSAMTTOT", "Capacity-short charges of all runs", Per.Interval, CapacityShort.Due);

    // The text prints Max, with which nothing would ever be uplifted.
    public static readonly Formula UpliftDue = at =>
        -Min(0, Rounding.Settled(Quarter(at[CostOfHour]) + at[DrrsOfInterval] + at[CapacityOfInterval])) * at[RealTimeInputs.Share];

    public static readonly Determinant UpliftLine = Intermediate("LARUCLINE", "1 where uplift is due", "", UpliftSection, QseInterval, [CostOfHour],
        at => Rounding.Count(UpliftDue(at))).Ours();

    public static readonly Determinant UpliftLines = Total("LARUCLINES", "Lines on which uplift is due", Per.Hour, UpliftLine).Ours();

    public static readonly Determinant LoadLines = Intermediate("LARUCLOADLINES", "Lines with a load ratio share", "", UpliftSection, Per.Hour, [CostOfHour],
        at => at.Sum(UpliftLine, HasLoad)).Ours();

    public static readonly Determinant Unbilled = Intermediate("LARUCROUNDTOT", "What rounding left of both short charges", "$", UpliftSection, Per.Hour, [CostOfHour],
        at => Rounding.Settled(at.Rules.HasDrrs
            ? at.Sum(DrrsShort.Unbilled) + at.Sum(CapacityShort.Unbilled)
            : at.Sum(CapacityShort.Unbilled)))
        .Ours();

    public static readonly Determinant UpliftRounding = Intermediate("LARUCROUND", "Part of the short charges' rounding", "$", UpliftSection, QseInterval, [CostOfHour],
        WhereKnown(PartOfShortRounding)).Ours();

    public static readonly Determinant Uplift = Allocation("LARUCAMT", "RUC make-whole uplift charge", UpliftSection, QseInterval, Per.Hour, [CostOfHour],
        at => UpliftDue(at) + at[UpliftRounding]);

    private static Determinant CapacityShortfall => CapacityShort.Shortfall;

    public static Term PartOfDrrsRounding(Scope at) => at.Rules.HasDrrs ? IsShort(at) * Ratio(at[DrrsShort.Unbilled], at[ShortLines]) : 0;

    /// <summary>Caps rounded down can leave a cent in an hour in which no uplift is due.</summary>
    public static Term PartOfShortRounding(Scope at) => at[UpliftLines].Value == 0
        ? HasLoad(at) * Ratio(at[Unbilled], at[LoadLines])
        : at[UpliftLine] * Ratio(at[Unbilled], at[UpliftLines]);

    /// <summary>
    /// Passing cents on is our own step. One QSE's view of ERCOT's totals cannot make it, and the Protocols' formula
    /// then stands alone.
    /// </summary>
    private static Formula WhereKnown(Formula cents) => at => cents(at.Untraced()).Value is null ? 0 : cents(at);

    private static Term IsShort(Scope at) => Rounding.Count(Rounding.Settled(at[CapacityShortfall]));

    private static Term HasLoad(Scope at) => Rounding.Count(at[RealTimeInputs.Share]);
}
