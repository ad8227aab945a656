namespace Portal.Market.Calendar;

/// <summary>An hour ending, 1 to 24. The second hour ending 2 of the long day is <c>2R</c>.</summary>
public readonly record struct Hour(int Ending, bool IsRepeated = false) : IComparable<Hour>
{
    public static readonly Hour Repeated = new(2, IsRepeated: true);

    public static Hour Parse(string text) =>
        TryParse(text, out var hour) ? hour : throw new FormatException($"'{text}' is not an hour ending.");

    public static bool TryParse(string? text, out Hour hour)
    {
        hour = text == "2R" ? Repeated : new Hour(int.TryParse(text, out var ending) ? ending : 0);
        return hour.Ending is >= 1 and <= 24;
    }

    /// <summary>Names hours as runs: "1-6, 18".</summary>
    public static string Runs(IEnumerable<Hour> hours, OperatingDay day)
    {
        var runs = new List<(Hour First, Hour Last)>();
        foreach (var hour in hours.Distinct().Order())
        {
            if (runs.Count > 0 && day.IndexOf(hour) > 0 && day.IndexOf(hour) == day.IndexOf(runs[^1].Last) + 1)
                runs[^1] = (runs[^1].First, hour);
            else
                runs.Add((hour, hour));
        }

        return string.Join(", ", runs.Select(run => run.First == run.Last ? $"{run.First}" : $"{run.First}-{run.Last}"));
    }

    public int CompareTo(Hour other) => (Ending, IsRepeated).CompareTo((other.Ending, other.IsRepeated));

    public override string ToString() => IsRepeated ? $"{Ending}R" : $"{Ending}";

    public static bool operator <(Hour left, Hour right) => left.CompareTo(right) < 0;

    public static bool operator >(Hour left, Hour right) => left.CompareTo(right) > 0;

    public static bool operator <=(Hour left, Hour right) => left.CompareTo(right) <= 0;

    public static bool operator >=(Hour left, Hour right) => left.CompareTo(right) >= 0;
}
