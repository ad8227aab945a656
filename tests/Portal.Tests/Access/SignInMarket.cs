using Microsoft.AspNetCore.DataProtection;
using Microsoft.EntityFrameworkCore;
using Portal.Application;
using Portal.Application.Access;
using Portal.Application.Audit;
using Portal.Application.Storage;
using Portal.Application.WebService;
using Portal.Tests.Support;

namespace Portal.Tests.Access;

/// <summary>The use cases of signing in, on a wall clock that a test moves.</summary>
public abstract class SignInMarket : AccountMarket
{
    protected DateTimeOffset Now { get; set; } = new(2026, 12, 15, 14, 0, 0, TimeSpan.Zero);

    protected WallClock Wall => new(new TestTime(this));

    protected Authenticators Authenticators => new(Use<IDataProtectionProvider>(), Wall);

    protected SignInDesk Desk => new(Use<Store>(), Wall, Authenticators);

    protected Proofs Proofs => new(Use<Store>(), Wall, Authenticators);

    protected SecondFactors Factors => new(Use<Store>(), Authenticators, Proofs);

    protected static async Task<string> Refusal(Func<Task> attempt) => (await Assert.ThrowsAnyAsync<RefusedException>(attempt)).Message;

    protected async Task<Claimant> FirstFactor(string userName = "root") => (await Desk.WithPassword(userName, Password)).Claimant;

    /// <summary>Also lets the half-minute of its first code pass.</summary>
    protected async Task<(AuthenticatorApp App, Enrolled Enrolled)> Enrol(PortalUser user)
    {
        var offer = Authenticators.Offer(user);
        var app = new AuthenticatorApp(offer.Key);
        var enrolled = await Factors.Enrol(user.ToActor(), new Proof(Password), offer.Sealed, app.CodeAt(Now));
        Now += TimeSpan.FromMinutes(5);
        return (app, enrolled);
    }

    protected Task<List<string>> Trail(params string[] actions) => Use<Store>().Read(db =>
        db.Set<AuditRecord>().Where(record => actions.Contains(record.Action)).OrderBy(record => record.Id).Select(record => record.Detail).ToListAsync());

    private sealed class TestTime(SignInMarket test) : TimeProvider
    {
        public override DateTimeOffset GetUtcNow() => test.Now;
    }
}
