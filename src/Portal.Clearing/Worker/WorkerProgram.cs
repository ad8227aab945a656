using Portal.Clearing.Dam;

namespace Portal.Clearing.Worker;

/// <summary>The child process. It reads a packed case as one line of base64, and answers in marked lines, because the solvers print there too.</summary>
internal static class WorkerProgram
{
    public const string Stage = "portal-stage:";
    public const string Solution = "portal-solution:";
    public const string Failure = "portal-failure:";

    private static int Main()
    {
        if (Console.ReadLine() is not { } line)
            return 2;
        new Thread(EndWithParent) { IsBackground = true }.Start();
        try
        {
            var day = Packed.Read<DamCase>(Convert.FromBase64String(line));
            Answer(Stage, $"Clearing {Say.Count(day.Units.Count, "Resource")} and {day.Orders.Count + day.AsOnlyBlocks.Count:N0} other hourly offers and bids");
            Answer(Solution, Convert.ToBase64String(Packed.Write(DamClearing.Clear(day))));
            return 0;
        }
        catch (ClearingException failure)
        {
            Answer(Failure, failure.Message);
            return 1;
        }
    }

    // On a line of its own, even if a solver left its last one unfinished.
    private static void Answer(string mark, string text) => Console.WriteLine($"{Environment.NewLine}{mark}{text}");

    /// <summary>The parent keeps standard input open, so its end means that the parent has died.</summary>
    private static void EndWithParent()
    {
        Console.In.ReadToEnd();
        Environment.Exit(2);
    }
}
