using System.Text.Json;
using Portal.Application.ApiAccess;

namespace Portal.Web.Api.V1;

internal sealed record KeyJson(QseCode Qse, string Name, bool CanSubmit, IReadOnlyList<string> Areas, Instant ExpiresAt, int RequestsPerMinute, Instant Now);

internal static class KeyEndpoints
{
    public static void Map(RouteGroupBuilder api) => api.MapGet("/key", Get).Named("getKey", "Describe your key, and give the market's time");

    private static KeyJson Get(Caller caller, RequestLimits limits, IClock clock) => new(
        caller.Qse, caller.Key.Name, caller.Key.CanSubmit, [.. caller.Key.Areas.Each().Select(area => JsonNamingPolicy.CamelCase.ConvertName($"{area}"))],
        caller.Key.ExpiresAt, limits.PerMinute, clock.GetCurrentInstant());
}
