using System.CommandLine;
using Portal.Application.Demo;
using Portal.Web.Accounts;
using Portal.Web.Hosting;

namespace Portal.Web.Commands;

internal static class ServeCommand
{
    public static Command Create(IClock clock)
    {
        var urls = new Option<string>("--urls") { Description = "The addresses to listen on, separated by semicolons. By default http://localhost:5000." };
        var data = new Option<string>("--data") { Description = "The folder that holds the market. By default portal-data." };
        var recover = new Option<bool>("--new-administrator") { Description = "Prints a link that creates a portal administrator, even if there is one." };
        var command = new Command("serve", "Serves a real market, with no built-in accounts.") { urls, data, recover };
        command.SetAction((call, cancellation) => Startup.Run(() => Serve(clock, call.GetValue(urls), call.GetValue(data), call.GetValue(recover), cancellation)));
        return command;
    }

    private static async Task Serve(IClock clock, string? urls, string? data, bool newAdministrator, CancellationToken cancellation)
    {
        var builder = PortalHost.CreateBuilder(urls);
        if (builder.Configuration[WebHostDefaults.ServerUrlsKey] is { } addresses)
            Startup.ReadAddresses(addresses);
        var options = Settings.Read(builder.Configuration);
        var folder = options.DataFolder = data ?? options.DataFolder ?? Database.DefaultFolder;
        builder.Services.AddSignIn("portal");

        await using var app = builder.Build(options, clock);
        await app.OpenDatabase(folder);
        if (await app.Services.GetRequiredService<DemoMarket>().IsDemo())
            throw new RefusedException($"The folder '{folder}' holds a demo, which anyone may have changed. Run it with demo, or choose another folder with --data.");

        await app.Listen(cancellation);
        Console.WriteLine($"Portal is at {Say.List(app.Urls)}");
        var credentials = app.Services.GetRequiredService<Credentials>();
        if (newAdministrator || !await credentials.HasAdministrator())
        {
            var link = await credentials.IssueAdministratorLink(Actor.Operator);
            Console.WriteLine($"Create the portal administrator with this link. It works once, until {link.ExpiresAt.ToMinute()} CPT:");
            Console.WriteLine(AcceptPage.Address(app.Urls.First().Replace("0.0.0.0", "localhost").Replace("[::]", "localhost"), link));
        }

        await app.WaitForShutdownAsync(cancellation);
    }
}
