using Portal.Clearing.Dam;
using Portal.Clearing.Solving;
using Portal.Market.Ruc;

namespace Portal.Clearing.Ruc;

/// <summary>The study's program: the DAM's balances, with the forecast in place of bids and COPs in place of offers.</summary>
internal sealed class RucModel
{
    public RucModel(RucCase ruc)
    {
        Case = ruc;
        var market = new DamCase(ruc.Hours.Count) { Demands = ruc.Demands, FlowLimits = ruc.FlowLimits, OverloadPrice = ruc.Penalties.Overload };
        Energy = new EnergyBalance(Program, market);
        Services = new ServiceBalance(Program, market);
        Always = Program.Continuous(1);
        Always.Lower = 1;
        Imbalances = [.. ruc.Hours.Select((hour, index) => AddLoad(hour.Load, index))];
        Trains = [.. ruc.Units.GroupBy(unit => (unit.Train, Name: unit.Train ?? unit.Name)).Select(train => new TrainCommitment(Program, [.. train], ruc.Hours.Count))];
        Units = [.. Trains.SelectMany(train => train.Units.SelectMany(unit => ProjectedDispatch.Add(unit, train, this)))];
    }

    public RucCase Case { get; }

    public LinearProgram Program { get; } = new();

    public EnergyBalance Energy { get; }

    public ServiceBalance Services { get; }

    /// <summary>Fixed at 1, to carry what is not decided.</summary>
    public Variable Always { get; }

    public IReadOnlyList<(Variable Short, Variable Surplus)> Imbalances { get; }

    public IReadOnlyList<TrainCommitment> Trains { get; }

    public List<ProjectedDispatch> Units { get; }

    /// <summary>An hour with no forecast takes whatever is produced.</summary>
    private (Variable Short, Variable Surplus) AddLoad(decimal? load, int hour)
    {
        var penalty = load is null ? 0 : (double)Case.Penalties.Imbalance;
        var (unserved, surplus) = (Program.Continuous(cost: penalty), Program.Continuous(cost: penalty));
        Energy.Inject(Always, -(double)(load ?? 0), RucCase.LoadPoint, hour);
        Energy.Inject(unserved, 1, RucCase.LoadPoint, hour);
        Energy.Inject(surplus, -1, RucCase.LoadPoint, hour);
        return (unserved, surplus);
    }
}
