namespace Portal.Formats.Layouts;

/// <summary>ERCOT's reports that hold nothing of ours. Several are so like a layout of ours that they would be misread as it.</summary>
internal static class ForeignReports
{
    private static readonly (string Title, Heading[] Signature)[] All =
    [
        ("SCED data", [new("SCED Time Stamp")]),
        ("actual load by weather zone", ["COAST", "FWEST", "NCENT"]),
    ];

    public static string? TitleOf(Header header) => All.Where(report => report.Signature.All(header.Has)).Select(report => report.Title).FirstOrDefault();
}
