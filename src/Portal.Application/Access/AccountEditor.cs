using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Identity.EntityFrameworkCore;
using Microsoft.Extensions.Logging.Abstractions;

namespace Portal.Application.Access;

/// <summary>Identity's user manager inside one of the portal's writes, so that a change to an account commits with its audit record.</summary>
internal static class AccountEditor
{
    public static async Task<PortalUser> Create(Change change, Invitation who, string? id = null)
    {
        var user = new PortalUser { UserName = Text(who.UserName, "user name"), DisplayName = Text(who.Name, "name"), Role = who.Role, Qse = who.Qse };
        user.Id = id ?? user.Id;
        using var users = Manager(change);
        Check(await users.CreateAsync(user));
        return user;
    }

    /// <summary>Stores and audits what was changed, and ends the account's sessions, which were granted on the old terms.</summary>
    public static async Task Save(Change change, PortalUser user, string action, string detail)
    {
        using var users = Manager(change);
        Check(await users.UpdateSecurityStampAsync(user));
        change.Audit(action, user.Qse, $"{user.UserName}: {detail}");
        change.Signal(Account.Topic, user.Qse);
    }

    private static UserManager<PortalUser> Manager(Change change) => new(
        new UserOnlyStore<PortalUser, PortalDbContext>(change.Db),
        Microsoft.Extensions.Options.Options.Create(new IdentityOptions()),
        new PasswordHasher<PortalUser>(),
        [new UserValidator<PortalUser>(new Wording())],
        [],
        new UpperInvariantLookupNormalizer(),
        new Wording(),
        NoServices.Instance,
        NullLogger<UserManager<PortalUser>>.Instance);

    private static string Text(string text, string field) => text.Trim() is { Length: > 0 and <= AccountPolicy.LongestText } trimmed && !trimmed.Any(char.IsControl)
        ? trimmed
        : throw new RefusedException($"Give a {field} of 1 to {AccountPolicy.LongestText} characters, on one line.");

    private static void Check(IdentityResult result)
    {
        if (!result.Succeeded)
            throw new RefusedException(string.Join(' ', result.Errors.Select(error => error.Description)));
    }

    private sealed class NoServices : IServiceProvider
    {
        public static readonly NoServices Instance = new();

        public object? GetService(Type serviceType) => null;
    }

    private sealed class Wording : IdentityErrorDescriber
    {
        public override IdentityError DuplicateUserName(string userName) => new() { Description = $"The user name {Say.Quoted(userName)} is taken. Choose another." };

        public override IdentityError InvalidUserName(string? userName) =>
            new() { Description = $"The user name {Say.Quoted(userName)} can hold only the letters A to Z, digits and - . _ @ +, with no spaces." };
    }
}
