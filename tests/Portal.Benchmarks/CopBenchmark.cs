using Portal.Application;

namespace Portal.Benchmarks;

/// <summary>The week starts as items in memory and ends on the disk, on both sides. Only the portal judges it, and keeps a receipt and an audit record.</summary>
internal sealed class CopBenchmark : Benchmark
{
    public const string Warm = "week";

    private const string Cold = "week, cold";
    private const string Again = "week, sent again";
    private const string Tenfold = "ten times the week";
    private const string Bare = "bare insert";

    public static readonly IReadOnlyList<OperatingDay> Week = [.. Enumerable.Range(0, 7).Select(new OperatingDay(2026, 12, 16).Plus)];
    public static readonly Instant Now = Week[0].Previous.At(new LocalTime(9, 55));
    public static readonly TimeSpan Cap = TimeSpan.FromMinutes(5);

    public override string Name => "cop";

    public override string Title =>
        $"Validate and store a COP week of {WholeMarket.ResourceCount:N0} Resources, beside a bare SQLite insert of its hours; then ten times that, beside the week.";

    public override async Task<IReadOnlyList<Figure>> Run()
    {
        var (bare, warm, cold, again, tenfold) = (await Side(Bare), await Side(Warm), await Side(Cold), await Side(Again), await Side(Tenfold));
        return
        [
            warm.WallBeside(bare, "Week: time") with { AtMost = 3 },
            warm.CpuBeside(bare, "Week: CPU time"),
            cold.WallBeside(bare, "Week, cold: time"),
            again.WallBeside(bare, "Week, sent again: time"),
            tenfold.WallBeside(warm, "Ten times: time") with { AtMost = 12 },
            tenfold.CpuBeside(warm, "Ten times: CPU time"),
            tenfold.PeakBeside(warm, "Ten times: peak memory") with { AtMost = 10 },
            tenfold.AllocatedBeside(warm, "Ten times: allocated"),
        ];

        Task<Trial> Side(string side) => Trial.Run(this, side, Cap);
    }

    public override Func<string> Prepare(string side)
    {
        Func<string, int, Func<string>> ready = side == Bare ? Inserting : Submitting;

        // A running server has its code compiled, so a rehearsal on a database of its own comes first.
        if (side is Warm or Tenfold or Bare)
            ready(Path.Combine(Trial.Folder, "rehearsal"), 1)();
        else if (side is not (Cold or Again))
            return base.Prepare(side);

        var work = ready(Trial.Folder, side == Tenfold ? 10 : 1);
        if (side == Again)
            work();
        return work;
    }

    private static Func<string> Inserting(string folder, int scale)
    {
        var (table, week) = (new HourTable(folder), Week.SelectMany(new WholeMarket(scale).Plans).ToList());
        return () => $"{table.Insert(week):N0} rows";
    }

    private static Func<string> Submitting(string folder, int scale)
    {
        var market = new WholeMarket(scale);
        var portal = OfflineMarket.Open(new PortalOptions { DataFolder = folder }, Now).Result;
        market.Seed(portal, Week).Wait();
        var week = Week.SelectMany(market.Plans).ToList();
        return () =>
        {
            var outcome = WholeMarket.Accept(portal, week).Result;
            return $"{outcome.Accepted:N0} items accepted, with {outcome.Findings.Count():N0} remarks";
        };
    }
}
