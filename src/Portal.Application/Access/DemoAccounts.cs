using Portal.Application.Demo;

namespace Portal.Application.Access;

/// <summary>An account for each of the demo's cast. They have no password, so only the demo's own sign-in admits them.</summary>
[UseCase]
public sealed class DemoAccounts(Store store)
{
    private static readonly List<string?> Ids = [.. DemoCast.Accounts.Select(actor => actor.UserId)];

    public Task Create() => store.Write(Actor.Operator, async change =>
    {
        var existing = await change.Db.Users.Select(user => user.Id).ToListAsync();
        foreach (var actor in DemoCast.Accounts)
        {
            if (actor.UserId is not { } id || existing.Contains(id))
                continue;
            var user = await AccountEditor.Create(change, new Invitation(id, actor.Name, actor.Role, actor.Qse), id);
            await AccountEditor.Save(change, user, "account.demo", $"created as {actor.Role.Title()}");
        }
    });

    /// <summary>In the cast's order, and as they are now: the demo's administrators can change and disable them.</summary>
    public Task<IReadOnlyList<PortalUser>> List() => store.Read<IReadOnlyList<PortalUser>>(async db =>
        [.. (await db.Users.Where(user => Ids.Contains(user.Id)).ToListAsync()).OrderBy(user => Ids.IndexOf(user.Id))]);
}
