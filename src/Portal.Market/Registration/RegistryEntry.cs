namespace Portal.Market.Registration;

/// <summary>One row of a registry file, or one form: a QSE and perhaps a registration of one of its Resources, or else a Settlement Point.</summary>
public sealed record RegistryEntry(Qse Qse, Resource? Resource = null)
{
    /// <summary>A name from a list of Settlement Points. Such an entry has no QSE.</summary>
    public string? Point { get; private init; }

    public SourcePlace Place { get; init; }

    /// <summary>What the reader found wrong with the row. An error among them rejects it.</summary>
    public IReadOnlyList<Finding> ReadFindings { get; init; } = [];

    public string Subject => Point ?? Resource?.Name ?? Qse.Code.ToString();

    public static RegistryEntry OfPoint(string name) => new(new Qse(QseCode.None)) { Point = name };
}

/// <param name="Entry">As it is registered: with the effective date that it was given, if it came with none.</param>
/// <param name="Findings">What is wrong with it, or was assumed.</param>
public sealed record RegistryVerdict(RegistryEntry Entry, IReadOnlyList<Finding> Findings)
{
    public bool IsAccepted => !Findings.Any(finding => finding.IsError);
}
