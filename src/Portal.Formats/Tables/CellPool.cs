namespace Portal.Formats.Tables;

/// <summary>One string for each different cell of a table: a market's day repeats a few thousand values millions of times.</summary>
internal sealed class CellPool(FileBudget budget)
{
    private readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> known =
        new HashSet<string>().GetAlternateLookup<ReadOnlySpan<char>>();

    public string Get(ReadOnlySpan<char> cell)
    {
        if (cell.IsEmpty)
            return "";
        if (known.TryGetValue(cell, out var text))
            return text;
        budget.AddText(cell.Length);
        known.Set.Add(text = cell.ToString());
        return text;
    }
}
