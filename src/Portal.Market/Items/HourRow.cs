namespace Portal.Market.Items;

/// <summary>One hour of an item. Sending a blank row withdraws that hour.</summary>
public sealed class HourRow
{
    private readonly Cell[] cells;

    /// <summary>Takes the array over: one cell for each of the product's columns, in their order.</summary>
    public HourRow(Hour hour, Cell[] cells) => (Hour, this.cells) = (hour, cells);

    public Hour Hour { get; }

    /// <summary>Null for an hour that is whole. Otherwise it is laid over the active hour when it arrives.</summary>
    public SpokenColumns? SpokenFor { get; private init; }

    public bool IsBlank => Array.TrueForAll(cells, cell => cell.IsEmpty);

    public Cell this[Column column] => cells[column.Index];

    /// <summary>Null when blank or unreadable, so that a comparison with it is false and a bad cell is reported once.</summary>
    public decimal? Number(Column column) => cells[column.Index].Number;

    public string? Text(Column column) => cells[column.Index].Text;

    public bool IsSet(Column flag) => Text(flag) == "Y";

    public HourRow With(params ReadOnlySpan<(Column Column, Cell Value)> changes)
    {
        Cell[] changed = [.. cells];
        foreach (var (column, value) in changes)
            changed[column.Index] = value;
        return new HourRow(Hour, changed);
    }

    /// <summary>The same values, as sent in a format that carries only these columns.</summary>
    public HourRow SpeakingFor(SpokenColumns? columns) => new(Hour, cells) { SpokenFor = columns };

    public bool SpeaksFor(Column column) => SpokenFor?.Contains(column) != false;

    public HourRow MovedTo(Hour hour) => new(hour, cells);

    public bool HasSameValuesAs(HourRow other) => cells.AsSpan().SequenceEqual(other.cells);

    /// <summary>With the other's values in the columns that this one leaves unsaid.</summary>
    internal HourRow Over(HourRow beneath)
    {
        Cell[] laid = [.. cells];
        for (var index = 0; index < laid.Length; index++)
        {
            if (laid[index].IsEmpty && SpokenFor?.Contains(index) == false)
                laid[index] = beneath.cells[index];
        }

        return new HourRow(Hour, laid) { SpokenFor = SpokenFor };
    }
}
