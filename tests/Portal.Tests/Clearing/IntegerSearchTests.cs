using Portal.Clearing.Solving;

namespace Portal.Tests.Clearing;

public sealed class IntegerSearchTests
{
    private const double Shortage = 500;

    [Fact]
    public void Cuts_stop_a_unit_that_is_half_on_from_selling_all_its_cheap_energy()
    {
        var program = Program([new Plant(1000, 0, [(50, 10), (50, 90)]), new Plant(0, 0, [(100, 35)])], demand: 50);
        using var relaxation = LoadedProgram.Relaxed(program);

        // Half on, the first plant sells its 50 MW at $10 for half its startup. With the cuts it pays all of it, and is still the cheaper.
        Assert.Equal((1000 / 2) + (50 * 10), relaxation.Minimise(), 6);
        Assert.Equal(1000 + (50 * 10), program.Cost(new SwitchCuts(program).Tighten(relaxation)), 6);
    }

    [Fact]
    public void A_costly_rounding_goes_the_cheaper_way_and_not_the_nearer()
    {
        var program = Program([new Plant(1000, 0, [(100, 10)])], demand: 20);
        using var relaxation = LoadedProgram.Relaxed(program);

        var dived = new Dive(relaxation, program.Variables.FindAll(variable => variable.IsInteger), slightCost: 1).From(relaxation.Minimise());

        Assert.Equal(1000 + (20 * 10), program.Cost(dived), 6);
    }

    [Fact]
    public void A_dive_that_meets_a_dead_end_leaves_the_answer_to_the_solver()
    {
        // Only 4 + 4 makes 8, and the relaxation prefers the 5.
        var program = new LinearProgram();
        var (five, four, otherFour, seven) = (program.Binary(1), program.Binary(40), program.Binary(41), program.Binary(7));
        program.Exactly(8).Add(five, 5).Add(four, 4).Add(otherFour, 4).Add(seven, 7);

        Assert.Equal([0, 1, 1, 0], Search(program, 0.1).Values.Select(value => Math.Abs(Math.Round(value))));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(10)]
    [InlineData(2000)]
    public void The_gap_it_reports_covers_the_true_one_and_is_within_the_one_asked_for(double gap)
    {
        var random = new Random(7);
        for (var market = 0; market < 25; market++)
        {
            (int, int) Step() => (random.Next(5, 60), random.Next(5, 120));
            Plant[] plants = [.. Enumerable.Range(0, 6).Select(_ => new Plant(random.Next(3000), random.Next(40), [Step(), Step()]))];
            var demand = random.Next(30, 350);
            var (program, best) = (Program(plants, demand), Cheapest(plants, demand));

            var found = Search(program, gap);

            var cost = program.Cost(found.Values);
            Assert.All(program.Variables.Where(variable => variable.IsInteger), decision => Assert.True(Dive.IsWhole(found.Values[decision.Index])));
            Assert.InRange(cost - best, -1e-3, found.Doubt + 1e-3);
            Assert.InRange(found.Doubt, 0, gap);
            Assert.Equal(found.Values, Search(program, gap).Values);
        }
    }

    private static IntegerSolution Search(LinearProgram program, double gap)
    {
        using var relaxation = LoadedProgram.Relaxed(program);
        var search = new IntegerSearch(program, relaxation);
        return gap == 0 ? search.Best() : search.Within(gap);
    }

    private static LinearProgram Program(Plant[] plants, int demand)
    {
        var program = new LinearProgram();
        var balance = program.Exactly(demand).Add(program.Continuous(cost: Shortage));
        foreach (var plant in plants)
        {
            var on = program.Binary(plant.Startup);
            var steps = plant.Steps.Select(step => program.Continuous(step.Mw, step.Price)).ToList();
            program.AtMost(0).Add(steps).Add(on, -plant.Steps.Sum(step => step.Mw));
            balance.Add(steps).Add(on, plant.Lsl);
        }

        return program;
    }

    /// <summary>Every set of plants, each filled in merit order.</summary>
    private static double Cheapest(Plant[] plants, int demand) => Enumerable.Range(0, 1 << plants.Length).Min(set =>
    {
        var running = plants.Where((_, index) => (set & (1 << index)) != 0).ToList();
        var (left, cost) = (demand - running.Sum(plant => plant.Lsl), running.Sum(plant => plant.Startup));
        if (left < 0)
            return double.PositiveInfinity;
        foreach (var (mw, price) in running.SelectMany(plant => plant.Steps).OrderBy(step => step.Price))
            (left, cost) = (left - Math.Min(mw, left), cost + (Math.Min(mw, left) * price));
        return cost + (left * Shortage);
    });

    private sealed record Plant(int Startup, int Lsl, (int Mw, int Price)[] Steps);
}
