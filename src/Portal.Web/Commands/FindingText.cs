namespace Portal.Web.Commands;

/// <summary>Findings for a person at a terminal.</summary>
internal static class FindingText
{
    /// <summary>Errors, then warnings. The same finding in several hours of an item is written once.</summary>
    public static void Write(TextWriter output, IEnumerable<Finding> findings)
    {
        var folded = findings.Where(finding => finding.Severity != Severity.NotChecked).OrderBy(finding => finding.Severity)
            .GroupBy(finding => (finding.Severity, finding.Rule, finding.File, finding.Key, finding.Day, finding.Field, finding.Message, finding.Fix));
        foreach (var same in folded)
        {
            var first = same.First();
            var section = first.Section == Rule.PortalsOwn ? "" : $", section {first.Section}";
            output.WriteLine(Printable($"  {(first.IsError ? "error" : "warning")} {first.Rule}{section}: {Place([.. same])}"));
            output.WriteLine(Printable($"    {first.Message}"));
            output.WriteLine(Printable($"    Fix: {first.Fix}"));
        }
    }

    /// <summary>A line for each rule, with how often it spoke and what it said first.</summary>
    public static void Summarise(TextWriter output, string title, IEnumerable<Finding> findings, Severity severity)
    {
        var rules = findings.Where(finding => finding.Severity == severity).GroupBy(finding => finding.Rule).OrderBy(rule => rule.Key, StringComparer.Ordinal).ToList();
        if (rules.Count > 0)
            output.WriteLine($"{title}:");
        foreach (var rule in rules)
            output.WriteLine(Printable($"  {rule.Key} ({rule.Sum(finding => finding.Count):N0}): {rule.First().Message}"));
    }

    /// <summary>A file's text must not steer the terminal.</summary>
    public static string Printable(string text) => string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));

    private static string Place(List<Finding> same)
    {
        var first = same[0];
        List<Hour> hours = [.. same.Select(finding => finding.Hour).OfType<Hour>().Distinct()];
        List<int> lines = [.. same.Select(finding => finding.Line).OfType<int>().Distinct().Order()];
        string?[] parts =
        [
            lines.Count == 0 ? first.File : $"{first.File}:{lines[0]}{(lines.Count > 1 ? $" and {Say.Count(lines.Count - 1, "more line")}" : "")}",
            first.Key,
            first.Day?.ToString(),
            hours.Count > 0 && first.Day is { } day ? $"{(hours.Count > 1 ? "hours" : "hour")} {Hour.Runs(hours, day)}" : null,
            first.Field,
        ];
        return string.Join(", ", parts.Where(part => !string.IsNullOrEmpty(part)));
    }
}
