using Portal.Market.Postings;

namespace Portal.Formats.Spellings;

/// <summary>What a person wrote in a product's column, in a file or a grid alike. What is no number stays text, for the validator to name.</summary>
public static class CellSpelling
{
    // With no file around it to show the decimal mark, 1,800 is eighteen hundred.
    private static readonly NumberSpelling Alone = new([], isAmerican: true);

    public static Cell Read(Column column, string text) => Read(column, text.Trim(), Alone);

    public static decimal? Number(string text) => Alone.Read(text.Trim()).Number;

    internal static Cell Read(Column column, string text, NumberSpelling numbers) => column switch
    {
        _ when column == LoadRatioShares.Share && text.EndsWith('%') && numbers.Read(text[..^1].TrimEnd()).Number is { } percent => percent / 100,
        { Measure: { } measure } => numbers.Read(measure.Unit == Measure.Percent.Unit ? text.TrimEnd('%', ' ') : text),
        { Codes: ["Y", "N"] } when FlagSpelling.Read(text) is { } flag => flag ? "Y" : "N",
        { Kind: ColumnKind.Time } => TimeCell.Read(text) is { } time ? TimeCell.Write(time) : text,
        { Kind: ColumnKind.Words } => text,
        _ => text.ToUpperInvariant(),
    };
}
