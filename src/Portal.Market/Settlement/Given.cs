namespace Portal.Market.Settlement;

/// <summary>A value handed to a calculation. It is used in place of computing it, even for an intermediate or a market total.</summary>
/// <param name="Determinant">What it is a value of.</param>
/// <param name="Place">Its subscripts.</param>
/// <param name="Value">Null says that the value is not known, so that not even a quantity is taken as zero.</param>
public readonly record struct Given(Determinant Determinant, Place Place, decimal? Value)
{
    /// <summary>Says that a determinant's data has not arrived for the day.</summary>
    public static Given Unknown(Determinant determinant) => new(determinant, Place.Everywhere, null);
}

/// <summary>A value that a formula needed and did not have.</summary>
public readonly record struct Gap(Determinant Determinant, Place Place)
{
    private const int MostNamed = 5;

    /// <summary>Whether it is a value that is worked out from the whole market's, where it is not given.</summary>
    public bool IsOfMarketTotal => Determinant.Kind == DeterminantKind.Intermediate;

    /// <summary>A sentence for each determinant that is missing, with where.</summary>
    public static IReadOnlyList<string> Describe(IEnumerable<Gap> gaps, OperatingDay day) =>
    [
        .. from gap in gaps
           group gap.Place by gap.Determinant into missing
           orderby missing.Key.Code
           select $"{missing.Key.Code} ({missing.Key.Title}) {Where(missing.Key, [.. missing], day)}.",
    ];

    private static string Where(Determinant determinant, List<Place> places, OperatingDay day)
    {
        if (places.Contains(Place.Everywhere))
            return $"has not been posted for {day}";
        var subjects = places.Select(place => determinant.Per.HasFlag(Per.Point) && place.Subject.Length == 0 ? "a Resource with no registered Settlement Point" : place.Subject)
            .Where(subject => subject.Length > 0).Distinct().Order(StringComparer.Ordinal).ToList();
        if (subjects.Count > MostNamed)
            subjects = [.. subjects.Take(MostNamed), $"{subjects.Count - MostNamed} more"];
        var hours = places.Select(place => place.Hour).OfType<Hour>().Distinct().ToList();
        return "is missing"
            + (subjects.Count > 0 ? $" for {Say.List(subjects)}" : "")
            + (hours.Count > 0 ? $" in {(hours.Count == 1 ? "hour" : "hours")} ending {Hour.Runs(hours, day)}" : "");
    }
}
