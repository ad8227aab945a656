using System.Threading.RateLimiting;

namespace Portal.Web.Security;

/// <summary>So many times a minute for each caller, counted on this node. A refusal sets <c>Retry-After</c> and leaves the 429 answer to the interface.</summary>
internal sealed class Allowance(int perMinute) : IDisposable
{
    private static readonly TimeSpan Window = TimeSpan.FromMinutes(1);

    private readonly PartitionedRateLimiter<string> limiter = PartitionedRateLimiter.Create<string, string>(caller =>
        RateLimitPartition.GetFixedWindowLimiter(caller, _ => new FixedWindowRateLimiterOptions { PermitLimit = perMinute, Window = Window }));

    /// <summary>Counts one time, and says whether it was within the allowance.</summary>
    public bool Take(string caller, HttpResponse? response = null) => Acquire(caller, 1, response);

    /// <summary>Counts nothing.</summary>
    public bool IsSpent(string caller, HttpResponse response) => !Acquire(caller, 0, response);

    public void Dispose() => limiter.Dispose();

    private bool Acquire(string caller, int times, HttpResponse? response)
    {
        using var lease = limiter.AttemptAcquire(caller, times);
        if (!lease.IsAcquired && response is not null)
            response.Headers.RetryAfter = $"{Math.Ceiling((lease.TryGetMetadata(MetadataName.RetryAfter, out var wait) ? wait : Window).TotalSeconds)}";
        return lease.IsAcquired;
    }
}
