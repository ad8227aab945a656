using System.Runtime.InteropServices;
using Microsoft.Playwright;

namespace Portal.E2E.Support;

/// <summary>Finds a browser for the journeys: the one named, else one installed, else one that it fetches. With none they fail; they never skip.</summary>
internal static class Browsers
{
    private const string Setting = "PORTAL_BROWSER";

    private static readonly string[] Names = ["google-chrome", "google-chrome-stable", "chromium", "chromium-browser", "microsoft-edge", "chrome.exe", "msedge.exe"];

    private static readonly string[] Flags =
    [
        "--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync",
        "--host-resolver-rules=MAP * ~NOTFOUND , EXCLUDE 127.0.0.1 , EXCLUDE localhost",
    ];

    public static async Task<IBrowser> Launch(IPlaywright playwright)
    {
        var failures = new List<string>();
        foreach (var source in Sources(playwright))
        {
            try
            {
                var options = await source();
                options.Args = Flags;
                return await playwright.Chromium.LaunchAsync(options);
            }
            catch (Exception failure)
            {
                failures.Add(failure.Message);
            }
        }

        throw new InvalidOperationException(
            $"No browser could be started. Install Chrome, Chromium or Edge, or set {Setting} to the path of one. What was tried:\n{string.Join('\n', failures)}");
    }

    private static IEnumerable<Func<Task<BrowserTypeLaunchOptions>>> Sources(IPlaywright playwright)
    {
        var named = Environment.GetEnvironmentVariable(Setting);
        if (named is { Length: > 0 } and not "fetch")
        {
            yield return () => At(OnPath(named).FirstOrDefault(File.Exists) ?? named);
            yield break;
        }

        if (named != "fetch")
        {
            foreach (var path in Names.SelectMany(OnPath).Concat(UsualPlaces()).Append(playwright.Chromium.ExecutablePath).Where(File.Exists))
                yield return () => At(path);
        }

        if (OperatingSystem.IsLinux() && RuntimeInformation.OSArchitecture == Architecture.X64)
            yield return PackagedChromium.Fetch;
        yield return () => Microsoft.Playwright.Program.Main(["install", "--only-shell", "chromium"]) == 0
            ? At(null)
            : throw new InvalidOperationException("Playwright could not download its own Chromium.");
    }

    private static Task<BrowserTypeLaunchOptions> At(string? path) => Task.FromResult(new BrowserTypeLaunchOptions { ExecutablePath = path });

    private static IEnumerable<string> OnPath(string name) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries).Select(folder => Path.Combine(folder, name));

    private static IEnumerable<string> UsualPlaces() =>
    [
        "/opt/google/chrome/chrome",
        "/opt/microsoft/msedge/msedge",
        .. from name in new[] { "Google Chrome", "Chromium", "Microsoft Edge" } select $"/Applications/{name}.app/Contents/MacOS/{name}",
        .. from folder in new[] { Environment.SpecialFolder.ProgramFiles, Environment.SpecialFolder.ProgramFilesX86, Environment.SpecialFolder.LocalApplicationData }
           from program in new[] { @"Google\Chrome\Application\chrome.exe", @"Microsoft\Edge\Application\msedge.exe" }
           select Path.Combine(Environment.GetFolderPath(folder), program),
    ];
}
