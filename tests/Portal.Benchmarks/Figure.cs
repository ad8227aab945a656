namespace Portal.Benchmarks;

/// <summary>One measure of which less is better.</summary>
internal sealed record Figure(string Name, string Unit, double Portal, double Baseline)
{
    /// <summary>The baseline was stopped before it finished, so its figure is a floor and the ratio a ceiling.</summary>
    public bool IsCapped { get; init; }

    /// <summary>The target: the portal's figure is at most this many times the baseline's. Null for a figure that only informs.</summary>
    public double? AtMost { get; init; }

    public bool IsMissed => Ratio > AtMost;

    private double Ratio => Portal / Baseline;

    public static void Print(IReadOnlyList<Figure> figures)
    {
        var width = figures.Max(figure => figure.Name.Length);
        string Line(string name, string portal, string baseline, string ratio, string target) =>
            $"  {name.PadRight(width)}{portal,15}{baseline,22}{ratio,16}   {target}".TrimEnd();

        Console.WriteLine();
        Console.WriteLine(Line("", "Portal", "Baseline", "Ratio", "Target"));
        foreach (var figure in figures)
        {
            var (floor, ceiling) = figure.IsCapped ? ("at least ", "at most ") : ("", "");
            var target = figure.AtMost is { } most ? $"at most {most:0.##}x: {(figure.IsMissed ? "MISSED" : "met")}" : "";
            Console.WriteLine(Line(figure.Name, figure.WithUnit(figure.Portal), floor + figure.WithUnit(figure.Baseline), $"{ceiling}{figure.Ratio:N2}x", target));
        }
    }

    private string WithUnit(double value) => value < 10 ? $"{value:N2} {Unit}" : $"{value:N1} {Unit}";
}
