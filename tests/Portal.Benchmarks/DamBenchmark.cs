using Portal.Application.Replay;
using Portal.Clearing.Dam;
using Portal.Clearing.Solving;
using Portal.Market.DayAhead;

namespace Portal.Benchmarks;

/// <summary>Both sides build the same program. The portal also prices it and reads out the awards, which the baseline is spared.</summary>
internal sealed class DamBenchmark : Benchmark
{
    private const string Folder = "dam-2025-01-30";
    private const string Tuned = "Portal";
    private const string Plain = "HiGHS";

    // In dollars: 0.1% of this day's value, a far looser target than the portal's own.
    private const double BaselineGap = 396_000;

    private static readonly TimeSpan Cap = TimeSpan.FromMinutes(3);

    public override string Name => "dam";

    public override string Title => $"Clear the DAM of 2025-01-30 to a 0.1% gap, beside HiGHS with default settings; each may use {Cap.TotalMinutes} CPU minutes.";

    protected override string ErcotFolder => Folder;

    public override async Task<IReadOnlyList<Figure>> Run()
    {
        var (portal, plain) = (await Trial.Run(this, Tuned, Cap), await Trial.Run(this, Plain, Cap));
        var peak = portal.PeakBeside(plain);
        return [portal.CpuBeside(plain) with { AtMost = 1 / 3.0 }, portal.WallBeside(plain), peak, peak with { Name = "Peak memory, beside 2 GB", Baseline = 2_000, IsCapped = false, AtMost = 1 }];
    }

    public override Func<string> Prepare(string side)
    {
        var day = ReplayedDam.Read(Folder, ErcotFiles()).Case();
        return side switch
        {
            Tuned => () => Clear(day),
            Plain => () => HandOver(day),
            _ => base.Prepare(side),
        };
    }

    private static string Clear(DamCase day)
    {
        var solution = DamClearing.Clear(day);
        var size = $"{day.Units.Count:N0} Resources, {day.Orders.Sum(order => order.HourCount):N0} hourly bids";
        return $"value ${solution.Value:N0}, proven gap {solution.Gap * 100:0.####}% of ${solution.OfferCost:N0}; {size}";
    }

    private static string HandOver(DamCase day)
    {
        var program = new DamModel(day).Program;
        using var highs = LoadedProgram.Integer(program, BaselineGap);
        var values = highs.Solve() ?? throw new BenchmarkException("HiGHS found no solution.");
        var binaries = program.Variables.Count(variable => variable.IsInteger);
        return $"value ${-program.Cost(values):N0}; {program.Variables.Count:N0} variables, {binaries:N0} of them binary, {program.Constraints.Count:N0} rows";
    }
}
