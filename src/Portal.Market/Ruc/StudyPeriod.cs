namespace Portal.Market.Ruc;

/// <summary>The hours that a case is being read for, and the notes on what was missing from their snapshot.</summary>
internal sealed class StudyPeriod(MarketState market, OperatingDay day, Hour firstHour)
{
    private const int MostNames = 10;

    private readonly List<string> notes = [];
    private readonly List<(string Gap, string Resource)> resourceGaps = [];

    public MarketState Market => market;

    public OperatingDay Day => day;

    public DayRules Rules { get; } = market.Rulebook.For(day);

    public IReadOnlyList<Hour> Hours { get; } = [.. day.Hours.Where(hour => hour >= firstHour)];

    /// <summary>Negative for an hour before the study.</summary>
    public int IndexOf(Hour hour) => day.IndexOf(hour) - day.IndexOf(firstHour);

    public Item ItemOf(Product product, Resource resource) => market.Book[new ItemId(product, resource.Qse, resource.Name, day)];

    public void Note(string sentence) => notes.Add(sentence);

    public void NoteHours(IEnumerable<Hour> hours, string gap, string consequence)
    {
        if (Hour.Runs(hours, day) is { Length: > 0 } runs)
            Note($"{gap} for HE {runs}, so {consequence}.");
    }

    /// <summary>Resources with the same gap share a sentence.</summary>
    public void Note(string gap, Resource resource) => resourceGaps.Add((gap, resource.Name));

    public IReadOnlyList<string> Notes() =>
        [.. notes, .. resourceGaps.Distinct().GroupBy(note => note.Gap, note => note.Resource).Select(gap => $"{gap.Key}: {Names([.. gap])}.")];

    private static string Names(List<string> names) => Say.List(names.Count > MostNames ? [.. names.Take(MostNames), $"{names.Count - MostNames} more"] : names);
}
