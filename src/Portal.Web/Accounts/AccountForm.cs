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
    public required Credentials Credentials { get; set; }

    [Inject]
    public required NavigationManager Navigation { get; set; }

    /// <summary>Why the form was refused.</summary>
    protected string? Problem { get; private set; }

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

    protected async Task Enter(PortalUser user, string? address = null)
    {
        await SignIns.SignInAsync(user, isPersistent: false);
        Navigation.NavigateTo(Local(address));
    }
}
