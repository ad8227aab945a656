using Portal.Market.Settlement;
using Portal.Tests.Settlement;

namespace Portal.Benchmarks;

/// <summary>The baseline is the portal itself on a tenth of the market: growth, not speed, is what is measured.</summary>
internal sealed class SettlementBenchmark : Benchmark
{
    private const int Qses = 420;
    private const int Scale = 10;
    private const int MostGrowth = 12;

    private static readonly OperatingDay Day = new(2026, 12, 10);
    private static readonly TimeSpan Cap = TimeSpan.FromMinutes(10);

    public override string Name => "settlement";

    public override string Title => $"Settle every charge type for {Qses * Scale:N0} QSEs, beside the same for {Qses}.";

    public override async Task<IReadOnlyList<Figure>> Run()
    {
        var (small, large) = (await Trial.Run(this, $"{Qses}", Cap), await Trial.Run(this, $"{Qses * Scale}", Cap));
        return [large.CpuBeside(small) with { AtMost = MostGrowth }, large.WallBeside(small), large.PeakBeside(small) with { AtMost = MostGrowth }];
    }

    public override Func<string> Prepare(string side)
    {
        if (!int.TryParse(side, out var qses))
            return base.Prepare(side);

        // Compiling the formulas would otherwise pad the small side, and flatter the ratio.
        Settle(SyntheticDay.Of(Day, Qses / Scale, seed: 1));
        var given = SyntheticDay.Of(Day, qses, seed: 1);
        return () => Settle(given);
    }

    private static string Settle(List<Given> given)
    {
        var statements = new Calculation(new Rulebook().For(Day), given).ByQse(Determinant.Charges);
        var (amounts, lacking) = (statements.Sum(each => each.Amounts.Count), statements.Sum(each => each.Amounts.Count(amount => amount.Value is null)));
        return $"{statements.Count:N0} QSEs, {given.Count:N0} determinants, {amounts:N0} amounts, {lacking:N0} not calculated";
    }
}
