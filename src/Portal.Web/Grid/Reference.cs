namespace Portal.Web.Grid;

/// <summary>A product's reference column, with the item that fills it.</summary>
public sealed record Reference(ReferenceColumn Column, Item Source)
{
    public string? Unit => Column.Column.Measure?.Unit;

    public Cell this[Hour hour] => Source[hour]?[Column.Column] ?? Cell.Empty;
}
