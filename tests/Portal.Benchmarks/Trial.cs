using System.Diagnostics;
using System.Text.Json;

namespace Portal.Benchmarks;

/// <summary>One side of a benchmark, run in a process of its own: its memory is then its own, and native code can be stopped.</summary>
/// <param name="Cpu">Processor time on all threads, without the preparation.</param>
/// <param name="Wall">Time on the clock, without the preparation.</param>
/// <param name="PeakBytes">The process's largest working set, preparation included.</param>
/// <param name="Result">What the work found; null when it was stopped at the cap.</param>
internal sealed record Trial(TimeSpan Cpu, TimeSpan Wall, long PeakBytes, string? Result)
{
    public const string Option = "--side";

    private const string Ready = "ready";

    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(250);

    /// <summary>The cap is on processor time, so that a busy machine does not cut a side short.</summary>
    public static async Task<Trial> Run(Benchmark benchmark, string side, TimeSpan cpuCap)
    {
        var host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        var start = new ProcessStartInfo(host, [typeof(Trial).Assembly.Location, benchmark.Name, Option, side]) { RedirectStandardInput = true, RedirectStandardOutput = true };
        using var child = Process.Start(start) ?? throw new BenchmarkException($"The process for {side} could not be started.");
        try
        {
            var trial = await Watch(child, cpuCap) ?? throw new BenchmarkException($"The process for {side} ended without a result.");
            Console.WriteLine($"  {side}: {trial.Result ?? $"stopped at the cap of {cpuCap.TotalSeconds:N0} s of CPU time"}");
            return trial;
        }
        finally
        {
            child.Kill();
            await child.WaitForExitAsync();
        }
    }

    /// <summary>The child's half: does the work and reports on standard output.</summary>
    public static void Serve(Func<string> work)
    {
        // Input closes when the parent ends, however it ends, and a solver must not outlive it.
        new Thread(() =>
        {
            Console.In.ReadToEnd();
            Environment.Exit(1);
        })
        { IsBackground = true }.Start();

        GC.Collect();
        Console.WriteLine(Ready);
        var (cpu, clock) = (Environment.CpuUsage.TotalTime, Stopwatch.StartNew());
        var result = work();
        using var self = Process.GetCurrentProcess();
        Console.WriteLine(JsonSerializer.Serialize(new Trial(Environment.CpuUsage.TotalTime - cpu, clock.Elapsed, self.PeakWorkingSet64, result)));
    }

    public IReadOnlyList<Figure> Beside(Trial baseline)
    {
        if (Result is null)
            throw new BenchmarkException("The portal did not finish within the cap, so there is nothing to compare.");
        Figure Compare(string name, string unit, Func<Trial, double> measure) => new(name, unit, measure(this), measure(baseline)) { IsCapped = baseline.Result is null };
        return
        [
            Compare("CPU time", "s", trial => trial.Cpu.TotalSeconds),
            Compare("Wall time", "s", trial => trial.Wall.TotalSeconds),
            Compare("Peak memory", "MB", trial => trial.PeakBytes / 1e6),
        ];
    }

    private static async Task<Trial?> Watch(Process child, TimeSpan cpuCap)
    {
        if (await child.StandardOutput.ReadLineAsync() != Ready)
            return null;
        var (before, clock) = (child.TotalProcessorTime, Stopwatch.StartNew());
        var report = child.StandardOutput.ReadLineAsync();
        while (await Task.WhenAny(report, Task.Delay(Glance)) != report)
        {
            child.Refresh();
            if (!child.HasExited && child.TotalProcessorTime - before is var spent && spent >= cpuCap)
                return new Trial(spent, clock.Elapsed, child.PeakWorkingSet64, Result: null);
        }

        return await report is { } line ? JsonSerializer.Deserialize<Trial>(line) : null;
    }
}
