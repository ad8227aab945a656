using System.CommandLine;
using System.Globalization;
using Portal.Application;
using Portal.Application.Replay;
using Portal.Application.Settlement;
using Portal.Clearing;
using Portal.Formats;

namespace Portal.Web.Commands;

internal static class ReplayCommand
{
    public static Command Create()
    {
        var source = new Argument<string>("DIR-OR-ZIP") { Description = "One day of ERCOT's 60-Day DAM Disclosure." };
        var data = new Option<string>("--data") { Description = "The folder to keep the market in, for serve to show. Without it nothing is kept." };
        var clear = new Option<bool>("--clear") { Description = "Also clears the day's Ancillary Services, and compares the prices with ERCOT's." };
        var (profile, json) = (CommonOptions.MarketProfile(), CommonOptions.Json());
        var command = new Command("replay", "Registers, submits and settles a day that ERCOT published.") { source, data, clear, profile, json };
        command.SetAction((call, interrupt) => CommandFiles.Guard(call.InvocationConfiguration.Error, async () =>
        {
            var (output, error) = (call.InvocationConfiguration.Output, call.InvocationConfiguration.Error);
            var path = call.GetRequiredValue(source);
            var name = Path.GetFileName(Path.TrimEndingDirectorySeparator(path));
            var options = new PortalOptions { Profile = call.GetValue(profile), DataFolder = call.GetValue(data) is { Length: > 0 } folder ? folder : null };
            void Tell(string line) => error.WriteLine(FindingText.Printable(line));
            var report = await DisclosureReplay.Run(name, Files(path, name), options, Tell);
            var prices = call.GetValue(clear) ? Clear(report.Dam, Tell) : null;

            if (report.Totals is null)
                await error.WriteLineAsync("No award was posted, so no statement was issued.");
            if (call.GetValue(json))
                WriteJson(output, report, prices);
            else
                WriteText(output, report, prices);
            return report.IsComplete && prices is not { Prices: [] } ? ExitCode.Done : ExitCode.Rejected;
        }, interrupt));
        return command;
    }

    private static IEnumerable<SourceFile> Files(string path, string name) => Directory.Exists(path)
        ? Directory.EnumerateFiles(path, "*", new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 1 })
            .Order(StringComparer.Ordinal)
            .Select(file => CommandFiles.Load(file, Path.GetRelativePath(path, file)))
        : [CommandFiles.Load(path, name)];

    /// <summary>A day that cannot be cleared has no prices, and keeps the rest of its report.</summary>
    private static PriceComparison Clear(ReplayedDam dam, Action<string> tell)
    {
        try
        {
            return dam.Clear(tell);
        }
        catch (ClearingException failure)
        {
            tell($"The day was not cleared. {failure.Message}");
            return new PriceComparison([]);
        }
    }

    private static void WriteJson(TextWriter output, ReplayReport report, PriceComparison? comparison)
    {
        var json = new OrderedDictionary<string, object>
        {
            ["operatingDay"] = $"{report.Day}",
            ["accepted"] = report.Accepted,
            ["rejected"] = report.Rejected,
            ["amounts"] = from total in report.Totals ?? [] where total.Amount is not null select new { Qse = $"{total.Qse}", total.ChargeType, total.Amount },
            ["notCalculated"] = from total in report.Totals ?? [] where total.Amount is null select new { Qse = $"{total.Qse}", total.ChargeType, total.Causes },
            ["notChecked"] = JsonOutput.NotChecked(report.Findings),
            ["findings"] = report.Findings.Where(finding => finding.IsError).Select(FindingJson.Of),
        };
        if (comparison is not null)
        {
            json["prices"] = comparison.Prices.Select(price => new { Hour = $"{price.Hour}", Service = price.Service.Code(), price.Published, price.Cleared });
            json["meanAbsoluteError"] = comparison.Errors.ToDictionary(each => each.Service?.Code() ?? "ALL", each => each.Error);
        }

        JsonOutput.Write(output, json);
    }

    private static void WriteText(TextWriter output, ReplayReport report, PriceComparison? comparison)
    {
        output.WriteLine($"Operating Day {report.Day}: {report.Accepted:N0} accepted, {report.Rejected:N0} rejected.");
        FindingText.Write(output, report.Findings.Where(finding => finding.IsError));
        FindingText.Summarise(output, "Warnings", report.Findings, Severity.Warning);
        FindingText.Summarise(output, "Not checked", report.Findings, Severity.NotChecked);
        if (report.Totals is { } totals)
            WriteTotals(output, totals);
        if (comparison is { Prices.Count: > 0 })
            WritePrices(output, comparison);
    }

    private static void WritePrices(TextWriter output, PriceComparison comparison)
    {
        output.WriteLine("MCPCs in $/MW, published and cleared:");
        output.WriteLine($"  Hour{string.Concat(ReplayedDam.Services.Select(service => $"{service.Code(),18}"))}");
        foreach (var hour in comparison.Prices.GroupBy(price => price.Hour))
            output.WriteLine($"  {hour.Key,4}{string.Concat(hour.Select(price => $"{price.Published?.ToString("0.00", CultureInfo.InvariantCulture) ?? "-",10}{price.Cleared,8:0.00}"))}");

        output.WriteLine("Mean absolute error, $/MW:");
        foreach (var (service, error) in comparison.Errors)
            output.WriteLine($"  {service?.Code() ?? "ALL",-9}{error,9:0.000}");
    }

    private static void WriteTotals(TextWriter output, IReadOnlyList<ChargeTotal> totals)
    {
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
