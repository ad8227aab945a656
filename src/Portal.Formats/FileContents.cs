namespace Portal.Formats;

/// <summary>All that was read from a file, a zip or a set of files.</summary>
/// <param name="Items">Submissions and postings, in the order they first appear.</param>
/// <param name="Registry">The rows of registry files.</param>
/// <param name="Sightings">What ERCOT's disclosure files tell about the Resources in them.</param>
/// <param name="Findings">What belongs to no item or entry.</param>
public sealed record FileContents(
    IReadOnlyList<SentItem> Items,
    IReadOnlyList<RegistryEntry> Registry,
    IReadOnlyCollection<ResourceSighting> Sightings,
    IReadOnlyList<Finding> Findings)
{
    /// <summary>The tables whose layout had to be assumed. Each has a finding too.</summary>
    public IReadOnlyList<LayoutQuestion> Questions { get; init; } = [];
}

/// <summary>A Resource as a disclosure file shows it. What the file does not say is empty.</summary>
/// <param name="Name">The Resource.</param>
/// <param name="Qse">Who represents it.</param>
/// <param name="Kind">The kind that the file is about. Files on loads do not tell the controllable from the rest.</param>
/// <param name="Type">ERCOT's Resource Type code.</param>
/// <param name="SettlementPoint">Where it settles.</param>
public sealed record ResourceSighting(string Name, QseCode Qse, ResourceKind Kind, string Type, string SettlementPoint);
