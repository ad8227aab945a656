using Portal.Market.Settlement.RealTime;
using Portal.Market.Settlement.Ruc;
using static Portal.Market.Settlement.Determinant;
using static Portal.Market.Settlement.Deviation.DeviationVolumes;
using static Portal.Market.Settlement.Deviation.Tolerances;

namespace Portal.Market.Settlement.Deviation;

/// <summary>The Set Point Deviation Charge, and its payment to load (6.6.5).</summary>
internal static class DeviationCharge
{
    private const Per QseInterval = Per.Qse | Per.Interval;

    public static readonly Determinant IsIrr = Quantity("SPDIRRFLAG", "1 for an IRR", "", "6.6.5.4", Per.Resource).Ours();
    public static readonly Determinant IsEsr = Quantity("SPDESRFLAG", "1 for an ESR", "", "6.6.5.5", Per.Resource).Ours();

    /// <summary>Each member of a group is given the group's set point and generation.</summary>
    public static readonly Determinant GroupSize = Quantity("N", "IRRs in the IRR Group", "", "6.6.5.4", Per.Resource | Per.Hour);

    private static readonly Determinant[] Volumes =
        [OverGeneration, UnderGeneration, OverConsumption, UnderConsumption, IrrOverGeneration, OverPerformance, UnderPerformance];

    public static readonly Determinant Amount = Charge(
        "SPDAMT", "Set Point Deviation charge", "6.6.5", Line, [SetPoint, Generated, Consumed, .. Volumes], OfResource, Revision.RtcB)
        .AddedIn(Edition.Second);

    public static readonly Determinant QseTotal = Total("SPDAMTQSETOT", "The QSE's Set Point Deviation charges", QseInterval, Amount);
    public static readonly Determinant Collected = Total("SPDAMTTOT", "All Set Point Deviation charges", Per.Interval, QseTotal);

    public static readonly Determinant ToLoad = Allocation(
        "LASPDAMT", "Share of Set Point Deviation charges", "6.6.5.7", QseInterval, Per.Interval, [Collected],
        at => -at[Collected] * at[RealTimeInputs.Share], Revision.RtcB)
        .AddedIn(Edition.Second);

    private static Term OfResource(Scope at)
    {
        var look = at.Untraced();
        if (look.Has(Consumed) || look.Has(OverConsumption) || look.Has(UnderConsumption))
            return Either(at, new(UnderConsumption, Prz2), new(OverConsumption, Prz1, Kp1));
        if (look[IsEsr].Value > 0 || Charges(look) || look.Has(OverPerformance) || look.Has(UnderPerformance))
            return Either(at, new(OverPerformance, Pr3), new(UnderPerformance, Pr4, Kp2));
        if (look[IsIrr].Value > 0 || look[RucShortfalls.IsIntermittent].Value > 0 || look.Has(IrrOverGeneration))
            return OfIrr(at);
        return Either(at, new(OverGeneration, Pr1), new(UnderGeneration, Pr2, Kp));
    }

    /// <summary>Only an ESR is metered, or dispatched, to charge.</summary>
    private static bool Charges(Scope at) =>
        at[SetPoint].Value < 0 || new[] { ResourceEnergy.Wsl, ResourceEnergy.NonWsl }.Any(load => at.PlacesOf(load, Per.Resource).Any());

    /// <summary>At most one of the two has a volume. Within the tolerance no price is needed.</summary>
    private static Term Either(Scope at, Up up, Down down) =>
        at.Untraced()[up.Volume].Value > 0 ? up.Charge(at)
        : at.Untraced()[down.Volume].Value > 0 ? down.Charge(at)
        : at[up.Volume] + at[down.Volume];

    private static Term OfIrr(Scope at)
    {
        if (at.Untraced()[IrrOverGeneration].Value is not > 0)
            return at[IrrOverGeneration];
        var charge = new Up(IrrOverGeneration, Pr1).Charge(at);
        return at.Untraced()[GroupSize].Value > 1 ? Term.Ratio(charge, at[GroupSize]) : charge;
    }

    /// <summary>More output, or less consumption, than the tolerance allows.</summary>
    private readonly record struct Up(Determinant Volume, Determinant Floor)
    {
        public Term Charge(Scope at) => Term.Max(at[Floor], at[RealTimeInputs.Price]) * at[Volume] * (1 - at[Exemptions.Upward]);
    }

    /// <summary>Less output, or more consumption.</summary>
    private readonly record struct Down(Determinant Volume, Determinant Ceiling, Determinant Coefficient)
    {
        public Term Charge(Scope at)
        {
            var price = -Term.Min(at[Ceiling], at[RealTimeInputs.Price]) * Term.Min(1, at[Coefficient]);
            return price * at[Volume] * (1 - at[Exemptions.Downward]);
        }
    }
}
