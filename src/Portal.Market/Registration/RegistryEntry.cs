namespace Portal.Market.Registration;

/// <summary>One row of a registry file, or one form: a QSE, and perhaps one of its Resources. It replaces a Resource of the same name.</summary>
public sealed record RegistryEntry(Qse Qse, Resource? Resource = null)
{
    public SourcePlace Place { get; init; }

    /// <summary>What the reader found wrong with the row. An error among them rejects it.</summary>
    public IReadOnlyList<Finding> ReadFindings { get; init; } = [];

    public string Subject => Resource?.Name ?? Qse.Code.ToString();
}

public sealed record RegistryVerdict(RegistryEntry Entry, IReadOnlyList<Finding> Findings)
{
    public bool IsAccepted => !Findings.Any(finding => finding.IsError);
}
