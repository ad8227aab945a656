using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Authorization;
using Microsoft.AspNetCore.WebUtilities;

namespace Portal.Web.Shell;

/// <summary>Who is looking, and at which QSE and Operating Day. The last two live in the URL, so any page can be bookmarked.</summary>
public sealed class Workspace(NavigationManager navigation, AuthenticationStateProvider authentication, IClock clock)
{
    private Actor? actor;

    /// <summary>Available once the layout has called <see cref="Identify"/>, which is before any page loads.</summary>
    public Actor Actor => actor ?? throw new NotAllowedException("Sign in first.");

    public Instant Now => clock.GetCurrentInstant();

    public OperatingDay Today => OperatingDay.Of(Now);

    /// <summary>By default tomorrow, the day being scheduled.</summary>
    public OperatingDay Day => OperatingDay.TryParse(Query("day"), out var day) ? day : Today.Next;

    /// <summary>The user's own, or the one that staff chose. Another QSE's code in the URL is passed on, for the use case to refuse.</summary>
    public QseCode Qse => new QseCode(Query("qse")) is { IsNone: false } chosen ? chosen : Actor.Qse;

    public async Task<bool> Identify() => (actor = (await authentication.GetAuthenticationStateAsync()).User.FindActor()) is not null;

    /// <summary>An address that keeps the day and the chosen QSE, unless the query gives its own. Null values are left out.</summary>
    public string Link(string path, params (string Name, object? Value)[] query)
    {
        var values = new Dictionary<string, string?> { ["day"] = $"{Day}", ["qse"] = Actor.IsStaff ? Query("qse") : null };
        foreach (var (name, value) in query)
            values[name] = value?.ToString();
        return QueryHelpers.AddQueryString(path, values.Where(pair => !string.IsNullOrEmpty(pair.Value)));
    }

    /// <summary>The item's grid.</summary>
    public string Link(ItemId id, string page = "edit") =>
        Link($"items/{id.Product.Code}/{page}", ("day", id.Day), ("qse", Actor.IsStaff && !id.Qse.IsNone ? id.Qse : Query("qse")), ("key", id.Key));

    /// <summary>This page with one query value changed, or removed by null.</summary>
    public string With(string name, object? value) => navigation.GetUriWithQueryParameter(name, value?.ToString());

    public void GoTo(string address) => navigation.NavigateTo(address);

    public string? Query(string name) => QueryHelpers.ParseQuery(new Uri(navigation.Uri).Query).GetValueOrDefault(name).FirstOrDefault();
}
