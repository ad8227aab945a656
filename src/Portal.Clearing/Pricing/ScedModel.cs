using Portal.Clearing.Solving;
using Portal.Market.PriceAdders;

namespace Portal.Clearing.Pricing;

/// <summary>One interval as a linear program: the power balance, a balance for each service, and each unit's room for both.</summary>
internal sealed class ScedModel
{
    // When demand ends exactly where an offer does, any price up to the next offer's is a valid dual.
    // Easing each balance by this much picks the price of the last MW cleared, as the DAM does.
    private const double Sliver = 1e-4;

    private readonly Constraint power;
    private readonly Variable shortage;
    private readonly Variable surplus;
    private readonly Dictionary<Service, Constraint> balances;
    private readonly List<Unit> units;

    public ScedModel(DispatchCase interval, IEnumerable<Staircase> curves)
    {
        (shortage, surplus) = (Program.Continuous(cost: (double)interval.ShortagePrice), Program.Continuous(cost: -(double)interval.SurplusPrice));
        power = Program.Exactly((double)(interval.Demand - interval.Units.Sum(unit => unit.Energy.Low)) - Sliver).Add(shortage).Add(surplus, -1);
        balances = interval.Services.Where(demand => demand.Value.Any(step => step.Mw > 0)).ToDictionary(
            demand => demand.Key,
            demand => Program.Exactly((double)demand.Value.Sum(step => step.Mw) - (Sliver / 10))
                .Add(demand.Value.Select(step => Program.Continuous((double)step.Mw, (double)step.Price))));
        units = [.. interval.Units.Zip(curves, Add)];
    }

    public LinearProgram Program { get; } = new();

    public double BasePoint(int unit, double[] values) => units[unit].Low + units[unit].Stairs.Sum(stair => values[stair.Index]);

    /// <summary>Equal prices share pro rata, so that the two runs do not differ by the solver's whim.</summary>
    public Dispatch Read(double[] values, Func<Constraint, double> dual)
    {
        var energyTies = units.SelectMany(unit => unit.Stairs).GroupBy(stair => stair.Cost).Select(tie => tie.ToList());
        var serviceTies = units.SelectMany(unit => unit.Awards).GroupBy(award => (award.Key, award.Value.Cost), award => award.Value).Select(tie => tie.ToList());
        ProRata.Share(Program, values, energyTies.Concat(serviceTies));

        var awards = units.Select((unit, index) => new DispatchAward(
            Rounded(BasePoint(index, values)), unit.Awards.ToDictionary(award => award.Key, award => Rounded(values[award.Value.Index]))));
        return new Dispatch(
            Rounded(dual(power)), balances.ToDictionary(each => each.Key, each => Rounded(dual(each.Value))), [.. awards], Rounded(values[shortage.Index] - values[surplus.Index]));
    }

    // Through a whole number, so that nothing comes out as minus zero.
    private static decimal Rounded(double value) => (long)Math.Round(value * 100, MidpointRounding.AwayFromZero) / 100m;

    private Unit Add(DispatchUnit unit, Staircase curve)
    {
        var stairs = curve.Stairs.ConvertAll(stair => Program.Continuous(stair.To - stair.From, stair.Middle));
        var awards = unit.Offers.Where(offer => offer.Value.Mw > 0 && balances.ContainsKey(offer.Key)).OrderBy(offer => offer.Key)
            .ToDictionary(offer => offer.Key, offer => Program.Continuous((double)offer.Value.Mw, (double)offer.Value.Price));
        power.Add(stairs);
        foreach (var (service, award) in awards)
            balances[service].Add(award);

        if (awards.Where(award => award.Key != Service.RegDown).Select(award => award.Value).ToList() is [_, ..] upward)
            Program.AtMost((double)(unit.Capacity.High - unit.Energy.Low)).Add(stairs).Add(upward);
        if (awards.TryGetValue(Service.RegDown, out var downward))
            Program.AtLeast((double)(unit.Capacity.Low - unit.Energy.Low)).Add(stairs).Add(downward, -1);
        return new Unit((double)unit.Energy.Low, stairs, awards);
    }

    private sealed record Unit(double Low, List<Variable> Stairs, Dictionary<Service, Variable> Awards);
}
