using System.Collections.Immutable;
using Portal.Formats.Spellings;

namespace Portal.Web.Grid;

/// <summary>An item being edited: what was typed, over the version it was started on, with undo.</summary>
public sealed class Sheet
{
    private const int UndoDepth = 100;

    private readonly List<ImmutableDictionary<CellAddress, string>> undone = [];
    private readonly List<ImmutableDictionary<CellAddress, string>> earlier = [];
    private ImmutableDictionary<CellAddress, string> typed = ImmutableDictionary<CellAddress, string>.Empty;
    private CellAddress? lastTyped;

    /// <param name="basis">The version to edit.</param>
    /// <param name="draft">Hours already changed from it.</param>
    public Sheet(Item basis, IEnumerable<HourRow> draft)
    {
        Basis = basis;
        typed = basis.ChangesTo(basis.With(draft)).ToImmutableDictionary(change => new CellAddress(change.Hour, change.Column), change => change.After.ToString());
    }

    public Item Basis { get; private set; }

    public ItemId Id => Basis.Id;

    public bool CanUndo => earlier.Count > 0;

    public bool CanRedo => undone.Count > 0;

    /// <summary>The hours that differ from the basis. One that was emptied is a blank row, which withdraws it.</summary>
    public IReadOnlyList<HourRow> ChangedRows => [.. typed.Keys.Where(IsChanged).Select(cell => cell.Hour).Distinct().Order().Select(Row)];

    public Item Current => Basis.With(ChangedRows);

    public string this[CellAddress cell] => typed.TryGetValue(cell, out var text) ? text : Original(cell).ToString();

    public bool IsChanged(CellAddress cell) => typed.TryGetValue(cell, out var text) && CellSpelling.Read(cell.Column, text) != Original(cell);

    public SentItem ToSent() => new(Id, ChangedRows) { EditedVersion = Basis.Version };

    /// <summary>One step of undo, however many cells. Keystrokes in one cell join into one step.</summary>
    public void Set(IReadOnlyList<(CellAddress Cell, string Text)> edits)
    {
        var changes = edits.Where(edit => this[edit.Cell] != edit.Text).ToList();
        if (changes.Count == 0)
            return;
        var single = edits.Count == 1 ? edits[0].Cell : (CellAddress?)null;
        if (single is null || single != lastTyped)
            earlier.Add(typed);
        if (earlier.Count > UndoDepth)
            earlier.RemoveAt(0);
        undone.Clear();
        lastTyped = single;
        typed = typed.SetItems(changes.Select(edit => KeyValuePair.Create(edit.Cell, edit.Text)));
    }

    /// <summary>Gives these hours the values of <paramref name="rows"/>, column for column.</summary>
    public void Set(IEnumerable<HourRow> rows) =>
        Set([.. from row in rows from column in Id.Product.Columns select (new CellAddress(row.Hour, column), row[column].ToString())]);

    public void Undo() => Move(earlier, undone);

    public void Redo() => Move(undone, earlier);

    /// <summary>Keeps the cells that were changed, and takes all the others from a newer version.</summary>
    public void MoveOnto(Item newer)
    {
        typed = typed.RemoveRange(typed.Keys.Where(cell => !IsChanged(cell)));
        Basis = newer;
        earlier.Clear();
        undone.Clear();
        lastTyped = null;
    }

    private HourRow Row(Hour hour) => (Basis[hour] ?? Id.Product.Row(hour))
        .With([.. typed.Where(entry => entry.Key.Hour == hour).Select(entry => (entry.Key.Column, CellSpelling.Read(entry.Key.Column, entry.Value)))]);

    private Cell Original(CellAddress cell) => Basis[cell.Hour]?[cell.Column] ?? Cell.Empty;

    private void Move(List<ImmutableDictionary<CellAddress, string>> from, List<ImmutableDictionary<CellAddress, string>> to)
    {
        if (from.Count == 0)
            return;
        to.Add(typed);
        (typed, lastTyped) = (from[^1], null);
        from.RemoveAt(from.Count - 1);
    }
}

public readonly record struct CellAddress(Hour Hour, Column Column);
