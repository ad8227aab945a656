using Portal.Formats;

namespace Portal.Benchmarks;

/// <summary>Measures the portal beside a baseline in the same run. A subclass in this project is found by itself.</summary>
internal abstract class Benchmark
{
    private const string ErcotData = "PORTAL_ERCOT_DATA";

    public abstract string Name { get; }

    public abstract string Title { get; }

    /// <summary>The folder of ERCOT's public files that it reads, if any. They are not part of the project, and without them it is skipped.</summary>
    protected virtual string? ErcotFolder => null;

    private string? ErcotPath =>
        ErcotFolder is not null && Environment.GetEnvironmentVariable(ErcotData) is { Length: > 0 } root ? Path.Combine(root, ErcotFolder) : null;

    public static List<Benchmark> All() =>
    [
        .. typeof(Benchmark).Assembly.GetTypes()
            .Where(type => type.IsSubclassOf(typeof(Benchmark)) && !type.IsAbstract)
            .Select(Activator.CreateInstance)
            .OfType<Benchmark>()
            .OrderBy(benchmark => benchmark.Name, StringComparer.Ordinal),
    ];

    /// <summary>Runs it and prints its figures. False when it failed or missed a target.</summary>
    public async Task<bool> Report()
    {
        if (ErcotFolder is not null && !Directory.Exists(ErcotPath))
        {
            Console.WriteLine($"  Skipped: set {ErcotData} to the folder of ERCOT's public files that holds {ErcotFolder}.");
            return true;
        }

        try
        {
            var figures = await Run();
            Figure.Print(figures);
            return !figures.Any(figure => figure.IsMissed);
        }
        catch (BenchmarkException failure)
        {
            Console.Error.WriteLine($"  Failed: {failure.Message}");
            return false;
        }
    }

    public abstract Task<IReadOnlyList<Figure>> Run();

    /// <summary>For a benchmark that uses <see cref="Trial"/>: gets one side ready, untimed, and returns the work to time, which says what it found.</summary>
    public virtual Func<string> Prepare(string side) => throw new BenchmarkException($"{Name} has no side called {side}.");

    protected IEnumerable<SourceFile> ErcotFiles() => Directory.GetFiles(ErcotPath ?? throw new BenchmarkException($"{ErcotData} is not set."))
        .Order(StringComparer.Ordinal)
        .Select(path => new SourceFile(Path.GetFileName(path), File.ReadAllBytes(path)));
}

internal sealed class BenchmarkException(string message) : Exception(message);
