using MudBlazor;
using MudBlazor.Services;
using Portal.Web.Shell;

namespace Portal.Web.Hosting;

/// <summary>The web application that <c>serve</c> and <c>demo</c> both run.</summary>
internal static class PortalHost
{
    public static WebApplicationBuilder CreateBuilder(string? urls, string? dataFolder, string defaultFolder, IClock clock)
    {
        // The settings and the static files sit beside the program, wherever it is started from.
        var builder = WebApplication.CreateBuilder(new WebApplicationOptions
        {
            ApplicationName = typeof(PortalHost).Assembly.GetName().Name,
            ContentRootPath = AppContext.BaseDirectory,
        });
        builder.WebHost.UseStaticWebAssets();
        builder.Logging.AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
        if (urls is not null)
            builder.WebHost.UseUrls(urls);

        var options = builder.Configuration.GetSection(PortalOptions.Section).Get<PortalOptions>() ?? new PortalOptions();
        options.DataFolder = dataFolder ?? options.DataFolder ?? defaultFolder;
        builder.Services.AddPortal(options, clock);
        builder.Services.AddHealthChecks();
        builder.Services.AddPages();
        return builder;
    }

    public static async Task<WebApplication> Build(WebApplicationBuilder builder)
    {
        var app = builder.Build();
        await app.Services.GetRequiredService<Database>().Open();

        app.UseAntiforgery();
        app.MapHealthChecks("/health").AllowAnonymous();
        app.MapStaticAssets().AllowAnonymous();
        app.MapRazorComponents<App>().AddInteractiveServerRenderMode();
        return app;
    }

    public static IServiceCollection AddPages(this IServiceCollection services)
    {
        // Room for a day's grid pasted in one go.
        services.AddRazorComponents().AddInteractiveServerComponents().AddHubOptions(hub => hub.MaximumReceiveMessageSize = 256 * 1024);
        services.AddCascadingAuthenticationState();
        services.AddMudServices(mud => mud.SnackbarConfiguration.PositionClass = Defaults.Classes.Position.BottomRight);
        services.AddScoped<Workspace>();
        services.AddScoped<Shared.Browser>();
        return services;
    }
}
