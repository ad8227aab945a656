using Portal.Market.Settlement.DayAhead;
using Portal.Market.Settlement.RealTime;
using Portal.Market.Trades;
using static Portal.Market.Settlement.Determinant;
using static Portal.Market.Settlement.Term;

namespace Portal.Market.Settlement.Ruc;

/// <summary>A QSE's capacity, Ancillary Service positions and cover of them, at one of the two moments that count (5.7.4.1.1).</summary>
internal sealed class CapacityStanding
{
    private readonly List<Determinant> members = [];
    private readonly string suffix;
    private readonly string when;
    private readonly Citation section;

    /// <param name="suffix">What the Protocols' names end in.</param>
    /// <param name="when">The moment, in words.</param>
    /// <param name="run">The run's subscript, where the moment has one.</param>
    /// <param name="section">Where the Protocols have it.</param>
    /// <param name="cost">A run's make-whole payments, wherever the shortfalls arise.</param>
    public CapacityStanding(string suffix, string when, Per run, Citation section, Determinant cost)
    {
        (this.suffix, this.when, this.section) = (suffix, when, section);
        var hour = Per.Qse | Per.Hour | run;
        var (interval, resource) = (hour | Per.Interval, hour | Per.Resource);

        ResourceCapacity = Input("RCAP", "Capacity of a QSE-committed or quick-start Resource", resource);
        Available = Input("RUCHSLQ", "Capacity of all the QSE's Resources", hour).Ours();
        CapacityBought = Input("RUCCP", "Capacity bought", hour);
        CapacitySold = Input("RUCCS", "Capacity sold", hour);
        EnergyBought = Input("RTQQEP", "Energy bought by trade", interval);
        EnergySold = Input("RTQQES", "Energy sold by trade", interval);
        var (boughtAtPoint, soldAtPoint) = (AtPoint(EnergyBought), AtPoint(EnergySold));
        TradesAtPoints = [boughtAtPoint, soldAtPoint];
        var imports = Input("DCIMP", "DC Tie import", interval | Per.Point);
        LoadOffers = Input("ASOFRLR", "Upward Ancillary Service offered by a Load Resource", resource);
        OffLineOffers = Input("ASOFFOFR", "Non-Spin offered by an off-line Resource", resource);
        Covered = Input("ASMWCAPU", "Ancillary Service that a Resource covers, of all types", resource);
        EsrOutput = Input("MW", "An ESR's planned discharge", resource);
        Reserves = Input("RUCASPOS", "Upward Ancillary Service position", hour).Ours();
        Positions = Letters.ToDictionary(each => each.Key, each => Input($"{each.Value}POS", $"{each.Key.Title} position", hour));

        var rrs = Worked("RRPOS", "RRS position", hour, at =>
            Max(0, Of(at, AsType.RrsPfr) + Max(0, Of(at, AsType.RrsUfr) + Of(at, AsType.RrsFfr))));
        var ecrs = Worked("ECRPOS", "ECRS position", hour, at => Max(0, Of(at, AsType.EcrsSced) + Of(at, AsType.EcrsManual)));
        var nonSpin = Worked("NSPOS", "Non-Spin position", hour, at => Max(0, Of(at, AsType.NonSpin) + Of(at, AsType.NonSpinLoad)));
        var covered = Worked("ASMWCAPUQ", "Ancillary Service that the QSE covers", hour, at => at.Sum(Covered));
        var esrOutput = Worked("ESRMW", "The ESRs' planned discharge", hour, at => at.Sum(EsrOutput));
        EsrCover = Worked("ESRAS", "Upward Ancillary Service that ESRs cover", hour, at => at.Sum(EsrOutput, esr => esr[Covered]));

        OnLinePosition = Worked("ASONPOS", "On-line Ancillary Service position", interval, at => at.Has(Reserves)
            ? at[Reserves]
            : Of(at, AsType.RegUp) + at[rrs] + at[ecrs] + Max(0, at[nonSpin] - at.Sum(OffLineOffers)));

        AsShortfall = Worked("RUCASF", "Ancillary Service shortfall", interval,
            at => Of(at, AsType.RegUp) + Of(at, AsType.RegDown) + at[rrs] + at[ecrs] + at[nonSpin] - at[covered]);

        Supply = Worked("RUCCAP", "The QSE's capacity", interval, wherever: [cost], formula: at =>
        {
            var resources = at.Has(Available) ? at[Available] : at.Sum(ResourceCapacity);
            var capacityTrades = at[CapacityBought] - at[CapacitySold];
            var dayAhead = at.Sum(DamEnergy.Bought) - at.Sum(DamEnergy.Sold);
            var energyTrades = Traded(at, EnergyBought, boughtAtPoint) - Traded(at, EnergySold, soldAtPoint);
            var storage = at[esrOutput] + at[EsrCover];
            return resources + capacityTrades + dayAhead + energyTrades + at.Sum(imports) + at.Sum(LoadOffers) + storage;
        });
    }

    /// <summary>The types that have a position, in the order of <see cref="AsType.All"/>.</summary>
    public static IReadOnlyDictionary<AsType, string> Letters { get; } = new Dictionary<AsType, string>
    {
        [AsType.RegUp] = "RU",
        [AsType.RegDown] = "RD",
        [AsType.RrsPfr] = "PF",
        [AsType.RrsUfr] = "UF",
        [AsType.RrsFfr] = "FF",
        [AsType.EcrsSced] = "ECS",
        [AsType.EcrsManual] = "ECM",
        [AsType.NonSpin] = "NSS",
        [AsType.NonSpinLoad] = "NSM",
    };

    public Determinant ResourceCapacity { get; }

    /// <summary>Stands for the sum of <see cref="ResourceCapacity"/>, where it is given.</summary>
    public Determinant Available { get; }

    /// <summary>Stands for <see cref="OnLinePosition"/>, where it is given.</summary>
    public Determinant Reserves { get; }

    public Determinant CapacityBought { get; }

    public Determinant CapacitySold { get; }

    public Determinant EnergyBought { get; }

    public Determinant EnergySold { get; }

    public IReadOnlyList<Determinant> TradesAtPoints { get; }

    public Determinant LoadOffers { get; }

    public Determinant OffLineOffers { get; }

    public Determinant Covered { get; }

    public Determinant EsrOutput { get; }

    public Determinant EsrCover { get; }

    public IReadOnlyDictionary<AsType, Determinant> Positions { get; }

    public Determinant OnLinePosition { get; }

    public Determinant AsShortfall { get; }

    public Determinant Supply { get; }

    public IReadOnlyList<Determinant> Members => members;

    /// <summary>What capacity must meet: the load, in MW, and the services held on-line.</summary>
    public Term Need(Scope at) => (Place.IntervalsAnHour * at.Sum(RealTimeInputs.Load)) + at[OnLinePosition];

    /// <summary>The Ancillary Service shortfall came with RTC+B.</summary>
    public Term Shortfall(Scope at, Determinant overall) => at.Rules.IsRtcB ? Max(at[overall], at[AsShortfall]) : at[overall];

    private static Term Traded(Scope at, Determinant total, Determinant atPoint) =>
        at.Has(atPoint) && !at.Has(total) ? at.Sum(atPoint) : at[total];

    private Term Of(Scope at, AsType type) => at[Positions[type]];

    private Determinant Input(string name, string title, Per per) => Member(Quantity(name + suffix, $"{title} {when}", "MW", section, per));

    private Determinant Worked(string name, string title, Per per, Formula formula, Determinant[]? wherever = null) =>
        Member(Intermediate(name + suffix, $"{title} {when}", "MW", section, per, wherever ?? [], formula));

    private Determinant AtPoint(Determinant total) =>
        Member(Quantity($"{total}_P", $"{total.Title}, at one point", "MW", section, total.Per | Per.Point));

    private Determinant Member(Determinant determinant)
    {
        members.Add(determinant);
        return determinant;
    }
}
