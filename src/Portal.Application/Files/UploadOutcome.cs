using Portal.Application.Items;
using Portal.Formats;

namespace Portal.Application.Files;

/// <summary>The answer to a file, or what the answer would be.</summary>
/// <param name="Items">The verdicts on its submissions and postings, with the findings on the file itself and the receipt.</param>
/// <param name="Registry">The verdicts on its rows, if it is a registry file.</param>
public sealed record UploadOutcome(Outcome Items, IReadOnlyList<RegistryVerdict> Registry)
{
    /// <summary>The receipt's number; null for a preview.</summary>
    public long? Receipt => Items.Receipt;

    /// <summary>In a preview, the tables whose header fits several products.</summary>
    public IReadOnlyList<LayoutQuestion> Questions { get; init; } = [];

    public int Accepted => Items.Accepted + Registry.Count(verdict => verdict.IsAccepted);

    public int Rejected => Items.Rejected + Registry.Count(verdict => !verdict.IsAccepted);

    public IEnumerable<Finding> Findings => FindingLog.Group(Items.Findings.Concat(Registry.SelectMany(verdict => verdict.Findings)));
}
