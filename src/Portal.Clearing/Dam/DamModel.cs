using Portal.Clearing.Solving;

namespace Portal.Clearing.Dam;

/// <summary>The day's program, put together from one class for each family of constraints.</summary>
internal sealed class DamModel
{
    private readonly List<Variable> offers;

    public DamModel(DamCase day)
    {
        Day = day;
        Energy = new EnergyBalance(Program, day);
        Services = new ServiceBalance(Program, day);
        Orders = [.. day.Orders.Select(order => day.GivenPrices is null ? OrderClearing.Add(order, Program, Energy) : [])];
        var firstSupply = Program.Variables.Count;
        AsOnlyBlocks = [.. day.AsOnlyBlocks.Select(block => Services.Offer(block.Hour, block.Reserve, block.Step))];
        foreach (var train in day.Units.GroupBy(unit => unit.Train is null ? $"unit {unit.Name}" : $"train {unit.Train}"))
        {
            var commitment = new UnitCommitment(Program, [.. train], day.HourCount);
            foreach (var (hour, mw) in commitment.MustRun)
                Energy.AllowSurplus(hour, mw);
            foreach (var unit in train)
                Units.AddRange(UnitDispatch.Add(unit, commitment, this));
        }

        var energyOnly = day.Orders.Zip(Orders).Where(order => order.First.Kind == OrderKind.Offer).SelectMany(order => order.Second);
        offers = [.. energyOnly.Select(term => term.Variable), .. Program.Variables.Skip(firstSupply)];
    }

    public DamCase Day { get; }

    public LinearProgram Program { get; } = new();

    public EnergyBalance Energy { get; }

    public ServiceBalance Services { get; }

    /// <summary>For each order, the terms whose sum is its MW.</summary>
    public IReadOnlyList<IReadOnlyList<(Variable Variable, double Mw)>> Orders { get; }

    public IReadOnlyList<Variable?> AsOnlyBlocks { get; }

    public List<UnitDispatch> Units { get; } = [];

    /// <summary>What the offers taken ask for, each by its size, so that those below zero do not cancel the others.</summary>
    public double OfferCost(double[] values) =>
        offers.Sum(offer => Math.Abs((offer.Cost + Energy.GivenRevenue(offer)) * values[offer.Index]));
}
