using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace Portal.Application.Monitoring;

/// <summary>The portal's own metrics and spans. They carry kinds and counts, never a QSE or what it sent.</summary>
public static class Instruments
{
    public const string Name = "Portal";

    private static readonly ActivitySource Spans = new(Name);
    private static readonly Meter Meter = new(Name);
    private static readonly InstrumentAdvice<double> Seconds = new() { HistogramBucketBoundaries = [0.005, 0.025, 0.1, 0.5, 2, 10, 60, 300, 1800] };
    private static readonly Counter<long> Items = Meter.CreateCounter<long>("portal.items", "{item}", "Items submitted, by product and verdict.");
    private static readonly Histogram<double> Work = Meter.CreateHistogram("portal.work.duration", "s", "Writes, with their wait, and timeline steps.", tags: null, Seconds);

    internal static void Count(IEnumerable<Verdict> verdicts)
    {
        if (!Items.Enabled)
            return;
        foreach (var ((product, status), count) in verdicts.CountBy(verdict => (verdict.Id.Product.Code, verdict.Status)))
            Items.Add(count, new("product", product), new("status", $"{status}"));
    }

    /// <summary>A span and a measurement, which end when it is disposed of.</summary>
    internal static IDisposable Time(string work) => new Timing(work, Spans.StartActivity(work), Stopwatch.GetTimestamp());

    private sealed class Timing(string work, Activity? span, long started) : IDisposable
    {
        public void Dispose()
        {
            Work.Record(Stopwatch.GetElapsedTime(started).TotalSeconds, new KeyValuePair<string, object?>("work", work));
            span?.Dispose();
        }
    }
}
