using System.CommandLine;
using System.CommandLine.Parsing;
using NodaTime.Text;
using Portal.Application.Files;

namespace Portal.Web.Commands;

internal static class CheckCommand
{
    private static readonly string[] TimeFormats = ["uuuu-MM-dd'T'HH:mm:ss;FFFFFFFFF", "uuuu-MM-dd'T'HH:mm", "uuuu-MM-dd"];

    public static Command Create()
    {
        var paths = new Argument<string[]>("FILE") { Description = "Registry, posting and submission files, or zips of them. The registry goes first.", Arity = ArgumentArity.OneOrMore };
        var asOf = new Option<Instant?>("--as-of")
        {
            Description = "The time of receipt, in ISO 8601; Central unless it has an offset. By default 08:00 Day-Ahead.",
            CustomParser = ParseTime,
        };
        var (profile, layout, json) = (CommonOptions.MarketProfile(), CommonOptions.Layout(), CommonOptions.Json());
        var command = new Command("check", "Applies files in order to an empty market in memory, and prints the findings.")
        {
            paths, asOf, profile, layout, json,
        };
        command.SetAction((call, interrupt) => CommandFiles.Guard(call.InvocationConfiguration.Error, async () =>
        {
            var given = call.GetRequiredValue(paths);
            var namesDiffer = given.DistinctBy(Path.GetFileName).Count() == given.Length;
            var files = given.Select(path => CommandFiles.Load(path, namesDiffer ? Path.GetFileName(path) : path));
            var outcomes = await OfflineCheck.Run(
                [.. files.Select(file => file with { Layout = call.GetValue(layout) })], call.GetValue(profile), call.GetValue(asOf));

            if (call.GetValue(json))
                WriteJson(call.InvocationConfiguration.Output, [.. outcomes.Select(each => each.Outcome)]);
            else
                WriteText(call.InvocationConfiguration.Output, outcomes);
            return outcomes.Any(each => each.Outcome.Rejected > 0) ? ExitCode.Rejected : ExitCode.Done;
        }, interrupt));
        return command;
    }

    private static void WriteJson(TextWriter output, IReadOnlyList<UploadOutcome> outcomes)
    {
        var findings = outcomes.SelectMany(outcome => outcome.Findings).ToList();
        JsonOutput.Write(output, new
        {
            Accepted = outcomes.Sum(outcome => outcome.Accepted),
            Rejected = outcomes.Sum(outcome => outcome.Rejected),
            NotChecked = JsonOutput.NotChecked(findings),
            Findings = findings.Where(finding => finding.Severity != Severity.NotChecked).Select(FindingJson.Of),
        });
    }

    private static void WriteText(TextWriter output, IReadOnlyList<(string File, UploadOutcome Outcome)> outcomes)
    {
        foreach (var (file, outcome) in outcomes)
        {
            output.WriteLine(FindingText.Printable($"{file}: {outcome.Accepted:N0} accepted, {outcome.Rejected:N0} rejected"));
            FindingText.Write(output, outcome.Findings);
        }

        output.WriteLine();
        FindingText.Summarise(output, "Not checked", outcomes.SelectMany(each => each.Outcome.Findings), Severity.NotChecked);
        var rejected = outcomes.Sum(each => each.Outcome.Rejected);
        if (rejected > 0 && outcomes.All(each => each.Outcome.Registry.Count == 0))
            output.WriteLine("The market starts empty: give a registry file first, so that its QSEs and Resources are known.");
        output.WriteLine($"{outcomes.Sum(each => each.Outcome.Accepted):N0} accepted, {rejected:N0} rejected.");
    }

    private static Instant? ParseTime(ArgumentResult given)
    {
        var text = given.Tokens[0].Value.Trim().Replace(' ', 'T');
        foreach (var format in TimeFormats)
        {
            foreach (var offset in (string[])["o<G>", "o<I>"])
            {
                if (OffsetDateTimePattern.CreateWithInvariantCulture(format + offset).Parse(text) is { Success: true, Value.Year: >= 2000 and <= 2199 } exact)
                    return exact.Value.ToInstant();
            }

            if (LocalDateTimePattern.CreateWithInvariantCulture(format).Parse(text) is { Success: true, Value.Year: >= 2000 and <= 2199 } local)
            {
                if (Central.Zone.MapLocal(local.Value) is { Count: 1 } mapped)
                    return mapped.Single().ToInstant();
                given.AddError($"The clocks change at {text} Central, so it is not one moment. Add an offset, such as -06:00.");
                return null;
            }
        }

        given.AddError($"{Say.Quoted(given.Tokens[0].Value)} is not a time such as 2026-12-15T09:30 or 2026-12-15T15:30:00Z.");
        return null;
    }
}
