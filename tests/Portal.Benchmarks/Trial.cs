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
    private const string FolderVariable = "PORTAL_BENCHMARK_FOLDER";

    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(250);

    /// <summary>For the child: an empty folder, which is deleted after it has ended.</summary>
    public static string Folder => Environment.GetEnvironmentVariable(FolderVariable) ?? throw new BenchmarkException($"{FolderVariable} is not set.");

    /// <summary>What the work allocated, whether or not it was kept.</summary>
    public long AllocatedBytes { get; init; }

    /// <summary>
    /// The cap is on processor time, so that a busy machine does not cut a side short.
    /// <paramref name="inspect"/> is given the child's <see cref="Folder"/> once the child has been killed.
    /// </summary>
    public static async Task<Trial> Run(Benchmark benchmark, string side, TimeSpan cpuCap, Func<string, Task>? inspect = null)
    {
        var folder = Directory.CreateTempSubdirectory("portal-benchmark-");
        try
        {
            var trial = await RunIn(folder.FullName, benchmark, side, cpuCap);
            Console.WriteLine($"  {side}: {trial.Result ?? $"stopped at the cap of {cpuCap.TotalSeconds:N0} s of CPU time"}");
            await (inspect?.Invoke(folder.FullName) ?? Task.CompletedTask);
            return trial;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>The child's half: does the work and reports on standard output. It returns only if that failed.</summary>
    public static void Serve(Benchmark benchmark, string side)
    {
        // Input closes when the parent ends, however it ends, and a solver or a server must not outlive it.
        new Thread(() =>
        {
            Console.In.ReadToEnd();
            Environment.Exit(1);
        })
        { IsBackground = true }.Start();

        try
        {
            Console.WriteLine(JsonSerializer.Serialize(Measure(benchmark.Prepare(side))));

            // It waits to be killed, so that nothing is saved by a tidy ending.
            Thread.Sleep(Timeout.Infinite);
        }
        catch (Exception failure) when (failure.GetBaseException() is BenchmarkException cause)
        {
            Console.Error.WriteLine($"  {cause.Message}");
        }
    }

    public Figure CpuBeside(Trial baseline, string name = "CPU time") => Beside(baseline, name, "s", trial => trial.Cpu.TotalSeconds);

    public Figure WallBeside(Trial baseline, string name = "Wall time") => Beside(baseline, name, "s", trial => trial.Wall.TotalSeconds);

    public Figure PeakBeside(Trial baseline, string name = "Peak memory") => Beside(baseline, name, "MB", trial => trial.PeakBytes / 1e6);

    public Figure AllocatedBeside(Trial baseline, string name) => Beside(baseline, name, "MB", trial => trial.AllocatedBytes / 1e6);

    /// <summary>Milliseconds for each of so many things done.</summary>
    public (double Wall, double Cpu) Per(int count) => (Finished.Wall.TotalMilliseconds / count, Cpu.TotalMilliseconds / count);

    private Trial Finished => Result is null ? throw new BenchmarkException("The portal did not finish within the cap, so there is nothing to compare.") : this;

    private Figure Beside(Trial baseline, string name, string unit, Func<Trial, double> measure) =>
        new(name, unit, measure(Finished), measure(baseline)) { IsCapped = baseline.Result is null };

    private static Trial Measure(Func<string> work)
    {
        GC.Collect();
        Console.WriteLine(Ready);
        var (cpu, allocated, clock) = (Environment.CpuUsage.TotalTime, GC.GetTotalAllocatedBytes(), Stopwatch.StartNew());
        var result = work();
        using var self = Process.GetCurrentProcess();
        return new Trial(Environment.CpuUsage.TotalTime - cpu, clock.Elapsed, self.PeakWorkingSet64, result) { AllocatedBytes = GC.GetTotalAllocatedBytes() - allocated };
    }

    private static async Task<Trial> RunIn(string folder, Benchmark benchmark, string side, TimeSpan cpuCap)
    {
        var host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        var start = new ProcessStartInfo(host, [typeof(Trial).Assembly.Location, benchmark.Name, Option, side])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            Environment = { [FolderVariable] = folder },
        };
        using var child = Process.Start(start) ?? throw new BenchmarkException($"The process for {side} could not be started.");
        try
        {
            return await Watch(child, cpuCap) ?? throw new BenchmarkException($"The process for {side} ended without a result.");
        }
        finally
        {
            child.Kill();
            await child.WaitForExitAsync();
        }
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
