namespace Portal.Application.WebService;

/// <summary>The real time. Clients date their messages and certificates by it, even while the market runs on a practice clock.</summary>
[UseCase]
public sealed class WallClock(TimeProvider? time = null)
{
    internal Instant Now => Instant.FromDateTimeOffset((time ?? TimeProvider.System).GetUtcNow());
}
