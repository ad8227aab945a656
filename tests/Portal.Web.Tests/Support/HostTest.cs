using System.Net.Http.Headers;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Portal.Application;
using Portal.Application.Access;
using Portal.Application.ApiAccess;
using Portal.Application.Storage;
using Portal.Tests.Support;
using Portal.Web.Accounts;
using Portal.Web.Hosting;

namespace Portal.Web.Tests.Support;

/// <summary>The real web application on a loopback port, over the small market in memory. The timeline moves only when a test runs it.</summary>
public abstract class HostTest : TestMarket
{
    protected static readonly Actor PecanAdministrator = new("Pecan administrator", Role.QseAdministrator, Pecan);

    private readonly List<HttpClient> clients = [];
    private int keysMade;

    protected static CancellationToken Cancellation => Xunit.TestContext.Current.CancellationToken;

    protected WebApplication App { get; private set; }

    protected Uri Address => new(App.Urls.Single());

    protected virtual Dictionary<string, string> Settings => [];

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        var builder = PortalHost.CreateBuilder("http://127.0.0.1:0");
        foreach (var (name, value) in Settings)
            builder.Configuration[name] = value;
        foreach (var type in typeof(UseCaseAttribute).Assembly.GetTypes().Where(type => type.IsDefined(typeof(UseCaseAttribute), false)))
            builder.Services.AddSingleton(type, Market.GetService(type));
        builder.Services.AddSingleton(Use<DatabaseEngine>());
        builder.Services.AddSignIn("test");
        App = builder.BuildWithoutTimeline(new PortalOptions(), Market.Clock);
        await App.StartAsync(Cancellation);
    }

    public override async ValueTask DisposeAsync()
    {
        clients.ForEach(client => client.Dispose());
        await App.StopAsync();
        await App.DisposeAsync();
        await base.DisposeAsync();
        GC.SuppressFinalize(this);
    }

    /// <summary>A new key's secret.</summary>
    protected async Task<string> KeyOf(QseCode qse, bool canSubmit = true, ApiAreas areas = ApiAreas.All) =>
        (await Use<ApiKeys>().Issue(PecanAdministrator with { Qse = qse }, new KeyRequest($"System {++keysMade}", canSubmit, areas, ApiKeys.LongestLifeInDays))).Secret;

    /// <summary>Follows no redirect.</summary>
    protected HttpClient Client(string key = null, bool keepsCookies = true)
    {
        var client = new HttpClient(new SocketsHttpHandler { AllowAutoRedirect = false, UseProxy = false, UseCookies = keepsCookies }) { BaseAddress = Address };
        client.DefaultRequestHeaders.Authorization = key is null ? null : new AuthenticationHeaderValue("Bearer", key);
        clients.Add(client);
        return client;
    }
}
