using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Identity;

namespace Portal.Web.Accounts;

/// <summary>A page that sets or clears the cookie. Only a request can do that, so these render on the request and post plain forms.</summary>
[ExcludeFromInteractiveRouting]
[Layout(typeof(AccountLayout))]
public abstract class AccountForm : ComponentBase
{
    [CascadingParameter]
    public required HttpContext Context { get; set; }

    [Inject]
    public required SignInManager<PortalUser> SignIns { get; set; }

    [Inject]
    public required SignInDesk Desk { get; set; }

    [Inject]
    public required Credentials Credentials { get; set; }

    [Inject]
    public required NavigationManager Navigation { get; set; }

    /// <summary>Null unless the settings name a provider.</summary>
    private protected SingleSignOn? Provider => Context.RequestServices.GetService<SingleSignOn>();

    /// <summary>Why the form was refused.</summary>
    protected string? Problem { get; private set; }

    /// <summary>What was posted in <see cref="ProofFields"/>.</summary>
    protected Proof Proof => new($"{Context.Request.Form["Current"]}", $"{Context.Request.Form["CurrentCode"]}");

    /// <summary>The address if it is one of the portal's own, and otherwise the home page.</summary>
    internal static string Local(string? address) => address is ['/', ..] && RedirectHttpResult.IsLocalUrl(address) && address.All(char.IsAscii) ? address : "/";

    protected static string Confirmed(string? password, string? again) =>
        password == again ? password ?? "" : throw new RefusedException("The two passwords differ. Type them again.");

    protected async Task Attempt(Func<Task> action)
    {
        try
        {
            await action();
        }
        catch (RefusedException refusal)
        {
            Problem = refusal.Message;
        }
    }

    /// <summary>After a first factor: into the portal, or on to the second.</summary>
    protected async Task Proceed(Admission admission, string? address = null)
    {
        if (admission.Next == SignInStep.Done)
        {
            await Enter(admission.User, address);
            return;
        }

        await Context.SignOutAsync(IdentityConstants.ApplicationScheme);
        await PendingSignIn.Begin(Context, admission.Claimant);
        Navigation.NavigateTo($"/account/{(admission.Next == SignInStep.Code ? "code" : "authenticator")}?returnUrl={Uri.EscapeDataString(Local(address))}");
    }

    protected async Task Enter(PortalUser user, string? address = null)
    {
        await BeginSession(user);
        Navigation.NavigateTo(Local(address));
    }

    protected async Task BeginSession(PortalUser user)
    {
        await Context.SignOutAsync(PendingSignIn.Scheme);
        await SignIns.SignInAsync(user, isPersistent: false);
    }
}
