using System.Globalization;
using System.Threading.RateLimiting;

namespace Portal.Web.Api;

/// <summary>How often one credential may call, over all the machine interfaces together.</summary>
internal sealed class RequestLimits(int perMinute) : IDisposable
{
    public const string Setting = "Api:RequestsPerMinute";

    private const int Usual = 600;

    private static readonly TimeSpan Window = TimeSpan.FromMinutes(1);

    private readonly PartitionedRateLimiter<Actor> limiter = PartitionedRateLimiter.Create<Actor, string>(actor =>
        RateLimitPartition.GetFixedWindowLimiter(actor.UserId ?? actor.Name, _ => new FixedWindowRateLimiterOptions { PermitLimit = perMinute, Window = Window }));

    public int PerMinute => perMinute;

    public static int ReadSetting(IConfiguration settings) =>
        settings[Setting] is not { } text ? Usual
        : int.TryParse(text, CultureInfo.InvariantCulture, out var limit) && limit > 0 ? limit
        : throw new RefusedException($"The setting {Setting} is {Say.Quoted(text)}. Set it to a whole number above zero.");

    /// <summary>Counts a request. For one too many it sets <c>Retry-After</c>, and leaves the 429 answer to the interface.</summary>
    public bool Admits(Actor actor, HttpResponse response)
    {
        using var lease = limiter.AttemptAcquire(actor);
        if (!lease.IsAcquired)
            response.Headers.RetryAfter = $"{Math.Ceiling((lease.TryGetMetadata(MetadataName.RetryAfter, out var wait) ? wait : Window).TotalSeconds)}";
        return lease.IsAcquired;
    }

    public void Dispose() => limiter.Dispose();
}
