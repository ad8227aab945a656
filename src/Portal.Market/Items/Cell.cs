namespace Portal.Market.Items;

/// <summary>Nothing, a number or text. Text in a number's column is kept as it was sent, and is a finding.</summary>
public readonly record struct Cell
{
    /// <summary>No market quantity comes near this, and products of numbers below it cannot overflow.</summary>
    public const decimal Largest = 999_999_999m;

    /// <summary>Of free text.</summary>
    public const int LongestText = 1_000;

    // Marks a number, so that a cell needs no third field: a whole market's week is six million cells.
    private static readonly object Numeric = new();

    private readonly decimal number;
    private readonly object? content;

    private Cell(decimal number, object? content) => (this.number, this.content) = (number, content);

    public static Cell Empty => default;

    public bool IsEmpty => content is null;

    public decimal? Number => ReferenceEquals(content, Numeric) ? number : null;

    public string? Text => content as string;

    public static Cell Of(decimal? value) => value switch
    {
        null => Empty,
        > Largest or < -Largest => new Cell(0, Say.Plain(value.Value)),
        _ => new Cell(value.Value, Numeric),
    };

    /// <summary>A number that the portal worked out or stored itself. A market's total may be larger than anyone may type.</summary>
    public static Cell Computed(decimal value) => new(value, Numeric);

    public static Cell Of(string? text) => string.IsNullOrWhiteSpace(text) ? Empty : new Cell(0, text.Trim());

    public override string ToString() => Number is { } value ? Say.Plain(value) : Text ?? "";

    public static implicit operator Cell(decimal? value) => Of(value);

    public static implicit operator Cell(string? text) => Of(text);
}
