using System.CommandLine;
using Portal.Web.Hosting;

namespace Portal.Web.Commands;

internal static class ServeCommand
{
    public static Command Create()
    {
        var urls = new Option<string>("--urls") { Description = "The addresses to listen on, separated by semicolons." };
        var data = new Option<string>("--data") { Description = "The folder that holds the market." };
        var command = new Command("serve", "Serves the portal.") { urls, data };
        command.SetAction(async (call, cancellation) =>
        {
            var builder = PortalHost.CreateBuilder(call.GetValue(urls), call.GetValue(data), "portal-data", SystemClock.Instance);
            await using var app = await PortalHost.Build(builder);
            await app.StartAsync(cancellation);
            Console.WriteLine($"Portal is at {string.Join(" and ", app.Urls)}");
            await app.WaitForShutdownAsync(cancellation);
            return ExitCode.Done;
        });
        return command;
    }
}
