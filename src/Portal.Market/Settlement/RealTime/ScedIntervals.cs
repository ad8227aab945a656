using Portal.Market.Settlement.DayAhead;
using static Portal.Market.Settlement.Determinant;

namespace Portal.Market.Settlement.RealTime;

/// <summary>
/// A Settlement Interval's prices and awards, worked from those of its SCED intervals where it has none of its own (6.6.1,
/// 6.7.2).
/// </summary>
internal static class ScedIntervals
{
    /// <summary>Keeps an interval with no award or Base Point from having no weight at all.</summary>
    private const decimal LeastMw = 0.001m;

    private const string Section = "6.6.1";
    private const string OfMeters = "6.6.3.1";
    private const Per AtPoint = Per.Point | Per.Sced;

    public static readonly Parameter Floor = new(
        "settlement.price-floor", "Lowest Real-Time Settlement Point Price", -251, ParameterUnit.DollarsPerMwh, "6.6.1(1)");

    public static readonly Determinant Seconds = Rate("TLMP", "Length of a SCED interval", "s", Section, Per.Sced);
    public static readonly Determinant Lmp = Rate("RTLMP", "LMP of a SCED interval", "$/MWh", Section, AtPoint);
    public static readonly Determinant ZoneLmp = Rate("LZLMP", "A Load Zone's LMP of a SCED interval", "$/MWh", "6.6.1.2", AtPoint);
    public static readonly Determinant ScedAdder = Rate(
        "RTRDPA", "Reliability deployment adder of a SCED interval", "$/MWh", Section, Per.Sced);
    public static readonly Determinant Adder = Rate("RTRDP", "Reliability deployment price for energy", "$/MWh", Section, Per.Interval);
    public static readonly Determinant BasePoint = Quantity("BP", "Base Point of a SCED interval", "MW", OfMeters, Per.Resource | AtPoint);

    public static readonly IReadOnlyList<OfService> Services = [.. RealTimeInputs.Services.Select(cleared => new OfService(cleared))];

    public static readonly Determinant Weight = Intermediate("RNWF", "A SCED interval's share of the 15 minutes", "", Section, Per.Sced,
        [Seconds, Lmp, ZoneLmp, ScedAdder, BasePoint, .. Services.SelectMany(each => each.Inputs)],
        sced => Term.Ratio(sced[Seconds], sced.Sum(Seconds, sced.PlacesOf(Seconds, Per.Interval), each => each[Seconds])));

    /// <summary>The Protocols' RNWF with the subscript b.</summary>
    public static readonly Determinant MeterWeight = Intermediate(
        "RNWF_BUS", "A SCED interval's weight at a generation meter", "", OfMeters, AtPoint, [BasePoint],
        sced => Weighted(sced, each => each.Sum(BasePoint, unit => Term.Max(0, unit[BasePoint])))).Ours();

    public static readonly Determinant StorageWeight = Intermediate(
        "RNWFL", "A SCED interval's weight at a charging meter", "", OfMeters, AtPoint, [BasePoint],
        sced => Weighted(sced, each => -each.Sum(BasePoint, unit => Term.Min(0, unit[BasePoint]))));

    /// <summary>Puts the members of each family where <see cref="Determinant.All"/> finds them.</summary>
    public static readonly IReadOnlyList<Determinant> Members = [.. Services.SelectMany(each => each.Members)];

    public static readonly IReadOnlyList<Derivation> Derivations =
    [
        new(Adder, ScedAdder, at => Average(at, Weight, ScedAdder)),
        new(RealTimeInputs.Price, Lmp, at => WithAdder(at, Average(at, Weight, Lmp))),
        new(RealTimeInputs.Price, ZoneLmp, at => WithAdder(at, Average(at, Weight, ZoneLmp))),
        new(ResourceEnergy.MeterPrice, MeterWeight, at => WithAdder(at, Average(at, MeterWeight, Lmp))),
        new(ResourceEnergy.StoragePrice, StorageWeight, at => WithAdder(at, Average(at, StorageWeight, Lmp))),
        .. Services.SelectMany(each => each.Derivations),
    ];

    public static Term WithAdder(Scope at, Term price) => Term.Max(at.Rules[Floor], price + at[Adder]);

    private static Term Average(Scope at, Determinant weight, Determinant value) => at.Sum(Weight, sced => sced[weight] * sced[value]);

    /// <summary>A SCED interval's share of the Settlement Interval's MW-seconds.</summary>
    private static Term Weighted(Scope sced, Formula mw)
    {
        return Term.Ratio(Part(sced), sced.Sum(Weight, sced.PlacesOf(Weight, Per.Interval), Part));

        Term Part(Scope each) => Term.Max(LeastMw, mw(each)) * each[Seconds];
    }

    /// <summary>One service's values of each SCED interval.</summary>
    internal sealed class OfService
    {
        public OfService(RealTimeInputs.Cleared cleared)
        {
            var (letters, name, section) = (cleared.Service.Letters(), cleared.Service.Title(), cleared.Section);
            var price = Rate($"RTMCPC{letters}S", $"{name} clearing price of a SCED interval", "$/MW", "6.6.1.6", Per.Sced);
            var adder = Rate($"RTRDPA{letters}S", $"{name} reliability deployment adder of a SCED interval", "$/MW", "6.6.1.6", Per.Sced);
            var award = Quantity($"RT{letters}AWDS", $"{name} award of a SCED interval", "MW", section, Per.Resource | Per.Sced);
            var weight = Intermediate(
                $"{letters}RWF", $"A SCED interval's weight in the Resource's {name} price", "", section, award.Per, [award],
                sced => Weighted(sced, each => each[award]));
            var code = cleared.Service == Service.Rrs ? "RTRDPRRS" : $"RTRDP{letters}";

            Cleared = cleared;
            Adder = Rate(code, $"Reliability deployment price for {name}", "$/MW", "6.6.1.7", Per.Interval);
            Inputs = [price, adder, award];
            Members = [.. Inputs, weight, Adder];
            Derivations =
            [
                new(Adder, adder, at => Average(at, Weight, adder)),
                new(cleared.Price, price, at => Average(at, Weight, price) + at[Adder]),
                new(cleared.Award, award, at => Average(at, Weight, award)),
                new(cleared.ResourcePrice, award, at => at.Has(price)
                    ? at.Sum(Weight, sced => sced[weight] * (sced[price] + sced[adder]))
                    : at[cleared.Price].Noting(Caveat.NoResourceMcpc)),
            ];
        }

        public RealTimeInputs.Cleared Cleared { get; }

        public Determinant Adder { get; }

        public IReadOnlyList<Determinant> Inputs { get; }

        public IReadOnlyList<Determinant> Members { get; }

        public IReadOnlyList<Derivation> Derivations { get; }
    }
}
