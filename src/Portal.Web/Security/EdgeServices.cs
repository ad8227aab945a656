using Microsoft.AspNetCore.HttpOverrides;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.Options;

namespace Portal.Web.Security;

/// <summary>What stands between the network and the portal. docs/security.md says what each part is for.</summary>
internal static class EdgeServices
{
    public static void AddEdge(this IServiceCollection services, IConfiguration settings)
    {
        var proxies = NetworkSettings.ReadProxies(settings);
        services.Configure<ForwardedHeadersOptions>(forwarded =>
        {
            // With no proxy listed, the framework would believe everyone.
            forwarded.ForwardedHeaders = proxies.Count == 0 ? ForwardedHeaders.None : ForwardedHeaders.XForwardedFor | ForwardedHeaders.XForwardedProto;
            forwarded.ForwardLimit = null;
            forwarded.KnownProxies.Clear();
            forwarded.KnownIPNetworks.Clear();
            foreach (var proxy in proxies)
                forwarded.KnownIPNetworks.Add(proxy);
        });
        services.Configure<KestrelServerOptions>(kestrel => kestrel.AddServerHeader = false);
        services.Configure<CookiePolicyOptions>(HostCookies.Configure);
        services.AddSingleton<AddressLimits>();
        services.AddSingleton<BrowserLimits>();
        services.AddSingleton<RefusalLog>();
    }

    /// <summary>Goes first, and so runs once even for a request that an error page answers.</summary>
    public static void UseEdge(this WebApplication app)
    {
        if (app.Services.GetRequiredService<IOptions<ForwardedHeadersOptions>>().Value.ForwardedHeaders != ForwardedHeaders.None)
            app.UseForwardedHeaders();
        app.Use(new ResponseHeaders(app.Configuration).Add);
        app.UseMiddleware<RefusalLog>();
        app.Use(Admission.Check);
        app.Use(HostCookies.Read);
        app.UseCookiePolicy();
    }

    /// <summary>Goes after authorisation, because it counts by user, and before anything reads a form.</summary>
    public static void UseBrowserLimits(this IApplicationBuilder app) => app.UseMiddleware<BrowserLimits>();

    /// <summary>Answers in plain text, which a person and a program can both read and which costs no rendering.</summary>
    public static Task Refuse(this HttpContext context, int status, string why) => TypedResults.Text(why, "text/plain; charset=utf-8", statusCode: status).ExecuteAsync(context);
}
