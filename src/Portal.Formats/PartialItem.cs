namespace Portal.Formats;

/// <summary>An item sent with only some of its columns, such as one self-arranged service. The other columns are meant to stand.</summary>
/// <param name="Rows">The very list of rows that was read, which tells the item from its namesake in another file.</param>
/// <param name="Sent">The columns that it speaks for in each hour.</param>
public sealed record PartialItem(IReadOnlyList<HourRow> Rows, ILookup<Hour, Column> Sent)
{
    /// <summary>Fills in the other columns. A version accepted since <paramref name="standing"/> was read rejects the result, so none is overwritten.</summary>
    public SentItem Over(SentItem sent, Item standing) => sent with
    {
        Rows = [.. sent.Rows.Select(row => standing[row.Hour]?.With([.. Sent[row.Hour].Select(column => (column, row[column]))]) ?? row)],
        EditedVersion = standing.Version,
    };
}
