namespace Portal.Application.ApiAccess;

/// <summary>The parts of a QSE's business that a key can be confined to.</summary>
[Flags]
public enum ApiAreas
{
    None = 0,
    Scheduling = 1,
    Settlement = 2,
    FirmFuel = 4,
    Notices = 8,
    All = Scheduling | Settlement | FirmFuel | Notices,
}

public enum KeyState
{
    Active,
    Expired,
    Revoked,
}

public sealed record KeyRequest(string Name, bool CanSubmit, ApiAreas Areas = ApiAreas.All, int Days = 90, bool ErcotReplies = false);

/// <param name="Hint">The secret's last characters, to tell which key a system holds.</param>
public sealed record ApiKey(string Id, string Name, string Hint, bool CanSubmit, ApiAreas Areas, string MadeBy, Instant MadeAt, Instant ExpiresAt, KeyState State)
{
    /// <inheritdoc cref="ApiKeyRecord.ErcotReplies"/>
    public bool ErcotReplies { get; init; }
}

/// <summary>A new key's secret, which is shown once and stored nowhere.</summary>
public sealed record IssuedKey(ApiKey Key, string Secret);

/// <summary>A system that has shown a good key. It acts as a viewer or a submitter of the key's QSE, never as an administrator.</summary>
public sealed record ApiCaller(Actor Actor, ApiKey Key)
{
    public void MustReach(ApiAreas area) =>
        Actor.Must(Key.Areas.HasFlag(area), $"This key is for {Key.Areas.Title()}, not for {area.Title()}. Ask your QSE's administrator for one that is.");
}

public static class ApiAreaNames
{
    public static IEnumerable<ApiAreas> Each(this ApiAreas areas) =>
        Enum.GetValues<ApiAreas>().Where(area => area is not (ApiAreas.None or ApiAreas.All) && areas.HasFlag(area));

    public static string Title(this ApiAreas areas) => areas switch
    {
        ApiAreas.All => "All areas",
        ApiAreas.FirmFuel => "Firm fuel",
        ApiAreas.None or ApiAreas.Scheduling or ApiAreas.Settlement or ApiAreas.Notices => $"{areas}",
        _ => Say.List(areas.Each().Select(Title)),
    };
}
