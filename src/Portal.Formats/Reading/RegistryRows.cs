namespace Portal.Formats.Reading;

/// <summary>The rows of a reading's registry files, counted and with their findings grouped as each is read.</summary>
internal sealed class RegistryRows(FileBudget budget, List<RegistryEntry> entries)
{
    public void AddRange(IEnumerable<RegistryEntry> read)
    {
        foreach (var entry in read)
        {
            budget.AddRegistryRow();
            entries.Add(entry with { ReadFindings = FindingLog.Group(entry.ReadFindings, budget.Findings) });
        }
    }
}
