using System.Security.Claims;
using Microsoft.AspNetCore.Components.Authorization;
using Microsoft.AspNetCore.Components.Server;
using Microsoft.AspNetCore.Components.Server.Circuits;

namespace Portal.Web.Accounts;

/// <summary>An open page sends no cookie, so it is checked here: at once when an account changes, and every minute besides.</summary>
internal sealed class SessionWatch : RevalidatingServerAuthenticationStateProvider
{
    private readonly Credentials credentials;
    private readonly Signals signals;
    private Task<AuthenticationState>? current;

    public SessionWatch(ILoggerFactory loggers, Credentials credentials, Signals signals)
        : base(loggers)
    {
        (this.credentials, this.signals) = (credentials, signals);
        AuthenticationStateChanged += state => current = state;
    }

    protected override TimeSpan RevalidationInterval => TimeSpan.FromMinutes(1);

    protected override Task<bool> ValidateAuthenticationStateAsync(AuthenticationState authenticationState, CancellationToken cancellationToken) =>
        credentials.SessionStands(authenticationState.User);

    protected override void Dispose(bool disposing)
    {
        signals.Raised -= OnSignals;
        base.Dispose(disposing);
    }

    private void OnSignals(IReadOnlyCollection<Signal> raised)
    {
        if (current is { } state && raised.Any(signal => signal.Topic == Account.Topic))
            _ = EndIfRevoked(state);
    }

    private async Task EndIfRevoked(Task<AuthenticationState> state)
    {
        if (!await credentials.SessionStands((await state).User))
            SetAuthenticationState(Task.FromResult(new AuthenticationState(new ClaimsPrincipal(new ClaimsIdentity()))));
    }

    /// <summary>Only a circuit listens. A form that changes its own account would be signed out before it could show its answer.</summary>
    internal sealed class Starter(SessionWatch watch) : CircuitHandler
    {
        public override Task OnCircuitOpenedAsync(Circuit circuit, CancellationToken cancellationToken)
        {
            watch.signals.Raised += watch.OnSignals;
            return Task.CompletedTask;
        }
    }
}
