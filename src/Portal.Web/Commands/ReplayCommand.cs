using System.CommandLine;
using Portal.Application;
using Portal.Application.Replay;
using Portal.Formats;

namespace Portal.Web.Commands;

internal static class ReplayCommand
{
    public static Command Create()
    {
        var source = new Argument<string>("DIR-OR-ZIP") { Description = "One day of ERCOT's 60-Day DAM Disclosure." };
        var data = new Option<string>("--data") { Description = "The folder to keep the market in, for serve to show. Without it nothing is kept." };
        var (profile, json) = (CommonOptions.MarketProfile(), CommonOptions.Json());
        var command = new Command("replay", "Registers, submits and settles a day that ERCOT published.") { source, data, profile, json };
        command.SetAction((call, interrupt) => CommandFiles.Guard(call.InvocationConfiguration.Error, async () =>
        {
            var (output, error) = (call.InvocationConfiguration.Output, call.InvocationConfiguration.Error);
            var path = call.GetRequiredValue(source);
            var name = Path.GetFileName(Path.TrimEndingDirectorySeparator(path));
            var options = new PortalOptions { Profile = call.GetValue(profile), DataFolder = call.GetValue(data) is { Length: > 0 } folder ? folder : null };
            var report = await DisclosureReplay.Run(name, Files(path, name), options, line => error.WriteLine(FindingText.Printable(line)));

            if (report.Totals is null)
                await error.WriteLineAsync("No award was posted, so no statement was issued.");
            if (call.GetValue(json))
                WriteJson(output, report);
            else
                WriteText(output, report);
            return report.IsComplete ? ExitCode.Done : ExitCode.Rejected;
        }, interrupt));
        return command;
    }

    private static IEnumerable<SourceFile> Files(string path, string name) => Directory.Exists(path)
        ? Directory.EnumerateFiles(path, "*", new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 1 })
            .Order(StringComparer.Ordinal)
            .Select(file => CommandFiles.Load(file, Path.GetRelativePath(path, file)))
        : [CommandFiles.Load(path, name)];

    private static void WriteJson(TextWriter output, ReplayReport report) => JsonOutput.Write(output, new
    {
        OperatingDay = $"{report.Day}",
        report.Accepted,
        report.Rejected,
        Amounts = from total in report.Totals ?? [] where total.Amount is not null select new { Qse = $"{total.Qse}", total.ChargeType, total.Amount },
        NotCalculated = from total in report.Totals ?? [] where total.Amount is null select new { Qse = $"{total.Qse}", total.ChargeType, total.Causes },
        NotChecked = JsonOutput.NotChecked(report.Findings),
        Findings = report.Findings.Where(finding => finding.IsError).Select(FindingJson.Of),
    });

    private static void WriteText(TextWriter output, ReplayReport report)
    {
        output.WriteLine($"Operating Day {report.Day}: {report.Accepted:N0} accepted, {report.Rejected:N0} rejected.");
        FindingText.Write(output, report.Findings.Where(finding => finding.IsError));
        FindingText.Summarise(output, "Warnings", report.Findings, Severity.Warning);
        FindingText.Summarise(output, "Not checked", report.Findings, Severity.NotChecked);
        if (report.Totals is not { } totals)
            return;

        output.WriteLine("Market totals (negative is paid to QSEs):");
        foreach (var chargeType in DisclosureReplay.ChargeTypes)
        {
            var charged = totals.Where(total => total.ChargeType == chargeType).ToList();
            output.WriteLine(charged.Find(total => total.Amount is null) is { } lacking
                ? FindingText.Printable($"  {chargeType,-9}{"not calculated",17}  {string.Join(' ', lacking.Causes)}")
                : $"  {chargeType,-9}{Say.Dollars(charged.Sum(total => total.Amount)),17}  {Say.Count(charged.Count, "QSE")}");
        }
    }
}
