using System.CommandLine;
using Portal.Application.Demo;
using Portal.Web.Accounts;
using Portal.Web.Hosting;

namespace Portal.Web.Commands;

internal static class DemoCommand
{
    public static Command Create()
    {
        var urls = new Option<string>("--urls") { Description = "The loopback addresses to listen on.", DefaultValueFactory = _ => "http://127.0.0.1:5080" };
        var data = new Option<string>("--data") { Description = "The folder that holds the demo.", DefaultValueFactory = _ => "portal-demo" };
        var reset = new Option<bool>("--reset") { Description = "Throws away what was done in the demo and starts it afresh." };
        var command = new Command("demo", "Serves a fictional market on a practice clock, with one-click sign-in.") { urls, data, reset };
        command.SetAction((call, cancellation) => Startup.Run(() => Serve(call.GetRequiredValue(urls), call.GetRequiredValue(data), call.GetValue(reset), cancellation)));
        return command;
    }

    public static IReadOnlyList<Uri> LoopbackAddresses(string urls)
    {
        var addresses = Startup.ReadAddresses(urls);
        if (addresses.FirstOrDefault(address => !address.IsLoopback) is { } open)
            throw new RefusedException($"The demo lets anyone sign in, so it listens on loopback only, and {open.Host} is not. Use 127.0.0.1, or run serve.");
        return addresses;
    }

    private static async Task Serve(string urls, string folder, bool reset, CancellationToken cancellation)
    {
        var addresses = LoopbackAddresses(urls);

        // As parsed, so that Kestrel binds what was checked; and only these names are answered, so that no web site can point its own here.
        var builder = PortalHost.CreateBuilder(string.Join(';', addresses.Select(address => address.GetLeftPart(UriPartial.Authority))));
        builder.Configuration["AllowedHosts"] = string.Join(';', addresses.Select(address => address.Host).Union(["localhost", "127.0.0.1", "[::1]"]));
        builder.Logging.AddFilter("Portal.Audit", LogLevel.None);
        var options = Settings.Read(builder.Configuration);
        if (!string.IsNullOrWhiteSpace(options.Postgres))
            throw new RefusedException("The setting Portal:Postgres names a real market's database, and the demo lets anyone sign in. Remove the setting, or run serve.");
        options.DataFolder = folder;

        builder.Services.AddSignIn("portal-demo");
        await Startup.InFolder(folder, () => Directory.CreateDirectory(folder));
        await using var claim = Claim(folder);
        if (reset)
            await Startup.InFolder(folder, () => DeleteIfDemo(options, folder));

        builder.Services.AddSingleton<DemoMode>();
        await using var app = builder.Build(options, new PracticeClock(DemoMarket.Opening));
        await app.OpenDatabase(folder);
        await app.Services.GetRequiredService<DemoMarket>().Start().WaitAsync(cancellation);
        await app.Services.GetRequiredService<DemoAccounts>().Create();

        await app.Listen(cancellation);
        Console.WriteLine($"The demo is at {Say.List(app.Urls)}");
        await app.WaitForShutdownAsync(cancellation);
    }

    /// <summary>Two demos on one folder would each run its clock, and one could reset it under the other.</summary>
    private static FileStream Claim(string folder)
    {
        try
        {
            return new FileStream(Path.Combine(folder, "demo.lock"), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 1, FileOptions.DeleteOnClose);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new RefusedException($"The folder '{folder}' is read-only, or a demo is already running on it. Stop that one, or choose another folder with --data.", failure);
        }
    }

    private static async Task DeleteIfDemo(PortalOptions options, string folder)
    {
        await using (var market = await OfflineMarket.Open(options, DemoMarket.Opening))
        {
            if (!await market.Use<DemoMarket>().IsDemo())
                return;
        }

        foreach (var suffix in (string[])["-wal", "-shm", ""])
            File.Delete(Path.Combine(folder, $"portal.db{suffix}"));
    }
}
