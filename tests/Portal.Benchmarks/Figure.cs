namespace Portal.Benchmarks;

/// <summary>One measure of which less is better, so a ratio above 1 is in the portal's favour.</summary>
internal sealed record Figure(string Name, string Unit, double Portal, double Baseline)
{
    /// <summary>The baseline was stopped before it finished, so its figure and the ratio are floors.</summary>
    public bool IsCapped { get; init; }

    public static void Print(IEnumerable<Figure> figures)
    {
        Console.WriteLine();
        Console.WriteLine($"{"",-24}{"Portal",14}{"Baseline",24}{"Ratio",18}");
        foreach (var figure in figures)
        {
            var floor = figure.IsCapped ? "at least " : "";
            var (portal, baseline) = ($"{figure.Portal:N1} {figure.Unit}", $"{floor}{figure.Baseline:N1} {figure.Unit}");
            Console.WriteLine($"{figure.Name,-24}{portal,14}{baseline,24}{$"{floor}{figure.Baseline / figure.Portal:N1}x",18}");
        }
    }
}
