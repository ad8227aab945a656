using Portal.Market.Settlement.DayAhead;
using Portal.Market.Settlement.RealTime;
using static Portal.Market.Settlement.Determinant;
using static Portal.Market.Settlement.Term;

namespace Portal.Market.Settlement.Ruc;

/// <summary>What each RUC run bought, and how short each QSE was before any credit from earlier runs.</summary>
internal static class RucShortfalls
{
    public const Per RunHour = Per.Run | Per.Hour;
    public const Per Line = Per.Qse | Per.Run | Per.Interval;

    private const string DrrsSection = "5.7.4.1.1";

    /// <summary>NPRR1235 puts the DRRS-short charge in this one's place.</summary>
    public static readonly Citation CapacityShortSection = new("5.7.4.1") { BeforeRtcB = "5.7.4.1", Proposed = "5.7.4.2" };

    private static readonly Citation CapacitySection = CapacityShortSection.Part(".1");

    public static readonly Determinant Hsl = Rate("RUCHSL", "HSL at the RUC snapshot", "MW", "5.7.4.1", Per.Resource | RunHour);
    public static readonly Determinant HslBefore = Quantity("RUCHSLBEFORE", "HSL of the QSE-committed configuration", "MW", "5.7.4.1", Per.Resource | RunHour);

    public static readonly Determinant Cost = Total("RUCMWAMTRUCTOT", "Make-whole payments of the run", RunHour, RucMakeWhole.Payment);

    public static readonly Determinant AddedCapacity = Intermediate(
        "RUCCAP", "Capacity that RUC added", "MW", "5.7.4.1", Per.Resource | RunHour, [RucMakeWhole.Payment, Hsl],
        at => Max(0, at[Hsl] - at[HslBefore]));

    public static readonly Determinant Capacity = Total("RUCCAPTOT", "Capacity committed by the run", RunHour, AddedCapacity);

    public static readonly Determinant DrrsPlanned = Quantity("DRRCOPSNAP", "DRRS in the COP at the snapshot", "MW", DrrsSection, Per.Resource | RunHour);
    public static readonly Determinant DrrsBought = Quantity("DRRTRPQSNAP", "DRRS bought at the snapshot", "MW", DrrsSection, Per.Qse | RunHour);
    public static readonly Determinant DrrsSold = Quantity("DRRTRSQSNAP", "DRRS sold at the snapshot", "MW", DrrsSection, Per.Qse | RunHour);

    public static readonly Determinant OfDrrs = Intermediate("RUCDRRSFSNAP", "DRRS shortfall at the snapshot", "MW", DrrsSection, Line, [Cost],
        at => Max(0, at.Sum(DamCapacity.Drrs.Award) + at[DamObligations.SelfArranged[Service.Drrs]] - (at.Sum(DrrsPlanned) + at[DrrsBought] - at[DrrsSold])));

    public static readonly Standing AtSnapshot = new("SNAP", "at the snapshot", Per.Run);
    public static readonly Standing AtAdjustmentEnd = new("ADJ", "at the end of the Adjustment Period", Per.Day);

    /// <summary>Puts the members of each family where <see cref="Determinant.All"/> finds them.</summary>
    public static readonly IReadOnlyList<Determinant> Members = [.. AtSnapshot.Members, .. AtAdjustmentEnd.Members];

    /// <summary>A QSE's capacity against its load and reserves, at one of the two moments that count.</summary>
    internal sealed class Standing
    {
        public Standing(string suffix, string when, Per run)
        {
            var hour = Per.Qse | Per.Hour | run;
            var interval = hour | Per.Interval;
            Available = Quantity($"RUCHSLQ{suffix}", $"HSL of available Resources {when}", "MW", CapacitySection, hour);
            Reserves = Quantity($"RUCASPOS{suffix}", $"Upward Ancillary Service position {when}", "MW", CapacitySection, hour);
            CapacityBought = Quantity($"RUCCP{suffix}", $"Capacity bought {when}", "MW", CapacitySection, hour);
            CapacitySold = Quantity($"RUCCS{suffix}", $"Capacity sold {when}", "MW", CapacitySection, hour);
            EnergyBought = Quantity($"RTQQEP{suffix}", $"Energy bought by trade {when}", "MW", CapacitySection, interval);
            EnergySold = Quantity($"RTQQES{suffix}", $"Energy sold by trade {when}", "MW", CapacitySection, interval);
            Supply = Intermediate($"RUCCAP{suffix}", $"The QSE's capacity {when}", "MW", CapacitySection, interval, [Cost],
                at => at[Available] + (at[CapacityBought] - at[CapacitySold]) + (at.Sum(DamEnergy.Bought) - at.Sum(DamEnergy.Sold)) + (at[EnergyBought] - at[EnergySold]));
            Shortfall = Intermediate($"RUCSF{suffix}", $"Capacity shortfall {when}", "MW", CapacitySection, interval, [Cost],
                at => Max(0, (Place.IntervalsAnHour * at.Sum(RealTimeInputs.Load)) + at[Reserves] - at[Supply]));
            Members = [Available, Reserves, CapacityBought, CapacitySold, EnergyBought, EnergySold, Supply, Shortfall];
        }

        public Determinant Available { get; }

        public Determinant Reserves { get; }

        public Determinant CapacityBought { get; }

        public Determinant CapacitySold { get; }

        public Determinant EnergyBought { get; }

        public Determinant EnergySold { get; }

        public Determinant Supply { get; }

        public Determinant Shortfall { get; }

        public IReadOnlyList<Determinant> Members { get; }
    }
}
