using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Portal.Web.Commands;

/// <summary>The shapes that scripts rely on: add to them, and never rename.</summary>
internal static class JsonOutput
{
    // The output is not embedded in HTML, so quotes and plus signs can stay legible.
    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web) { WriteIndented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static void Write<T>(TextWriter output, T result) => output.WriteLine(JsonSerializer.Serialize(result, Options));

    public static IEnumerable<string> NotChecked(IEnumerable<Finding> findings) =>
        findings.Where(finding => finding.Severity == Severity.NotChecked).Select(finding => finding.Rule).Distinct().Order(StringComparer.Ordinal);
}

internal sealed record FindingJson(
    string Severity, string Rule, string Section, string? File, int? Line, string? Key, string? OperatingDay, string? Hour, string? Field,
    string? Value, string? Limit, string Message, string Fix)
{
    /// <summary>How many more findings of this rule are counted and not listed.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? More { get; init; }

    public static FindingJson Of(Finding finding) => new(
        finding.IsError ? "error" : "warning", finding.Rule, finding.Section, finding.File, finding.Line, finding.Key, finding.Day?.ToString(), finding.Hour?.ToString(), finding.Field,
        finding.Value, finding.Limit, finding.Message, finding.Fix)
    {
        More = finding.More,
    };
}
