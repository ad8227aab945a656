using System.Security.Claims;

namespace Portal.Application.Access;

/// <summary>Carries an actor in a signed-in principal.</summary>
public static class ActorClaims
{
    private const string DisplayName = "portal:name";
    private const string Qse = "portal:qse";
    private const string End = "portal:end";

    public static IEnumerable<Claim> ToClaims(this Actor actor) =>
        [new(DisplayName, actor.Name), new(ClaimTypes.Role, $"{actor.Role}"), new(Qse, $"{actor.Qse}")];

    /// <summary>Null for someone who is not signed in.</summary>
    public static Actor? FindActor(this ClaimsPrincipal user) =>
        Enum.TryParse<Role>(user.FindFirstValue(ClaimTypes.Role), out var role) && role != Role.Operator && user.FindFirstValue(DisplayName) is { } name
            ? new Actor(name, role, new QseCode(user.FindFirstValue(Qse))) { UserId = user.FindFirstValue(ClaimTypes.NameIdentifier) }
            : null;

    public static Actor ToActor(this ClaimsPrincipal user) => user.FindActor() ?? throw new NotAllowedException("Sign in first.");

    internal static Claim EndingAt(Instant end) => new(End, $"{end.ToUnixTimeSeconds()}");

    internal static Instant EndsAt(this ClaimsPrincipal session) =>
        long.TryParse(session.FindFirstValue(End), out var seconds) ? Instant.FromUnixTimeSeconds(seconds) : Instant.MinValue;
}
