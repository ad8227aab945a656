using Portal.Market.Postings;

namespace Portal.Formats.Spellings;

/// <summary>What a person wrote in a product's column, in a file or a grid alike. What is no number stays text, for the validator to name.</summary>
public static class CellSpelling
{
    /// <summary>A cell with no file around it to show the decimal mark, so that 1,800 is eighteen hundred.</summary>
    public static Cell Read(Column column, string text) => Read(column, text.Trim(), new NumberSpelling([], isAmerican: true));

    internal static Cell Read(Column column, string text, NumberSpelling numbers) => column switch
    {
        _ when column == LoadRatioShares.Share && text.EndsWith('%') && numbers.Read(text[..^1].TrimEnd()).Number is { } percent => percent / 100,
        { Measure: { } measure } => numbers.Read(measure.Unit == Measure.Percent.Unit ? text.TrimEnd('%', ' ') : text),
        { Codes: ["Y", "N"] } when FlagSpelling.Read(text) is { } flag => flag ? "Y" : "N",
        _ => text.ToUpperInvariant(),
    };
}
