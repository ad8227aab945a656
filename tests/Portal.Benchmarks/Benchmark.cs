using Portal.Formats;

namespace Portal.Benchmarks;

/// <summary>Measures the portal beside a baseline in the same run. A subclass in this project is found by itself.</summary>
internal abstract class Benchmark
{
    private const string ErcotData = "PORTAL_ERCOT_DATA";

    public abstract string Name { get; }

    public abstract string Title { get; }

    public static List<Benchmark> All() =>
    [
        .. typeof(Benchmark).Assembly.GetTypes()
            .Where(type => type.IsSubclassOf(typeof(Benchmark)) && !type.IsAbstract)
            .Select(Activator.CreateInstance)
            .OfType<Benchmark>()
            .OrderBy(benchmark => benchmark.Name, StringComparer.Ordinal),
    ];

    public abstract Task<IReadOnlyList<Figure>> Run();

    /// <summary>For a benchmark that uses <see cref="Trial"/>: gets one side ready, untimed, and returns the work to time, which says what it found.</summary>
    public virtual Func<string> Prepare(string side) => throw new BenchmarkException($"{Name} has no side called {side}.");

    /// <summary>The files in one folder of ERCOT's public data, which is not part of the project.</summary>
    protected static IEnumerable<SourceFile> ErcotFiles(string folder)
    {
        if (Environment.GetEnvironmentVariable(ErcotData) is not { Length: > 0 } root || !Directory.Exists(Path.Combine(root, folder)))
            throw new BenchmarkException($"Set {ErcotData} to the folder of ERCOT's public files that holds {folder}.");
        return Directory.GetFiles(Path.Combine(root, folder)).Order(StringComparer.Ordinal).Select(path => new SourceFile(Path.GetFileName(path), File.ReadAllBytes(path)));
    }
}

internal sealed class BenchmarkException(string message) : Exception(message);
