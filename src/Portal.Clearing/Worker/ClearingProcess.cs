using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using Portal.Market.Ruc;

namespace Portal.Clearing.Worker;

/// <summary>What a clearing is doing, and in which process.</summary>
public sealed record ClearingStage(string Title, int? ProcessId = null);

/// <summary>Clears in a child process: the solvers overrun their own time limits, and a fault in native code cannot be caught.</summary>
public static class ClearingProcess
{
    // The shared runtime lies in shared/Microsoft.NETCore.App/VERSION under its host.
    private static readonly string Host =
        Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", "..", OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet"));

    /// <returns>The packed solution. However this ends, the process has ended too.</returns>
    /// <exception cref="ClearingException">It found no solution, crashed or met its deadline.</exception>
    public static Task<byte[]> Clear(
        byte[] packedCase, bool quickly, TimeSpan deadline, Action<ClearingStage> report, CancellationToken cancellation) =>
        Run(quickly ? WorkerProgram.QuickDam : WorkerProgram.Dam, packedCase, deadline, report, cancellation);

    /// <summary>Runs a RUC study. However this ends, the process has ended too.</summary>
    /// <exception cref="ClearingException">It found no solution, crashed or met its deadline.</exception>
    public static async Task<RucStudy> Study(RucCase ruc, TimeSpan deadline, CancellationToken cancellation) =>
        Packed.Read<RucStudy>(await Run(WorkerProgram.Ruc, Packed.Write(ruc), deadline, _ => { }, cancellation));

    private static async Task<byte[]> Run(string job, byte[] packedCase, TimeSpan deadline, Action<ClearingStage> report, CancellationToken cancellation)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(deadline);
        using var worker = Start(job);
        try
        {
            report(new ClearingStage("Starting the solver", worker.Id));
            return await Converse(worker, packedCase, report).WaitAsync(limit.Token);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new ClearingException($"The solver had not finished at its deadline of {Say.Count((decimal)deadline.TotalSeconds, "second")}, and was stopped.");
        }
        finally
        {
            worker.Kill();
            await worker.WaitForExitAsync(CancellationToken.None);
        }
    }

    private static Process Start(string job)
    {
        var start = new ProcessStartInfo(Host, [typeof(WorkerProgram).Assembly.Location, job])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            CreateNoWindow = true,
        };
        try
        {
            return Process.Start(start) ?? throw new ClearingException("The solver could not be started.");
        }
        catch (Win32Exception failure)
        {
            throw new ClearingException($"The solver could not be started: {failure.Message}");
        }
    }

    private static async Task<byte[]> Converse(Process worker, byte[] packedCase, Action<ClearingStage> report)
    {
        var complaints = worker.StandardError.ReadToEndAsync();
        try
        {
            await worker.StandardInput.WriteLineAsync(Convert.ToBase64String(packedCase));
        }
        catch (IOException)
        {
            throw await Crash(worker, complaints);
        }

        while (await worker.StandardOutput.ReadLineAsync() is { } line)
        {
            if (After(WorkerProgram.Stage, line) is { } stage)
                report(new ClearingStage(stage, worker.Id));
            else if (After(WorkerProgram.Failure, line) is { } failure)
                throw new ClearingException(failure);
            else if (After(WorkerProgram.Solution, line) is { } solution)
                return Convert.FromBase64String(solution);
        }

        throw await Crash(worker, complaints);
    }

    private static string? After(string mark, string line) => line.StartsWith(mark, StringComparison.Ordinal) ? line[mark.Length..] : null;

    private static async Task<ClearingException> Crash(Process worker, Task<string> complaints)
    {
        await worker.WaitForExitAsync();
        var first = (await complaints).Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).FirstOrDefault();
        return new ClearingException($"The solver crashed with exit code {worker.ExitCode}. {first ?? "It gave no reason; it may have run out of memory."}");
    }
}
