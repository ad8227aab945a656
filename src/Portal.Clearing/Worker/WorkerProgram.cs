using Portal.Clearing.Dam;
using Portal.Clearing.Ruc;
using Portal.Market.Ruc;

namespace Portal.Clearing.Worker;

/// <summary>The child process. It reads its job's packed case as one line of base64, and answers in marked lines, because the solvers print there too.</summary>
internal static class WorkerProgram
{
    public const string Dam = "dam";
    public const string QuickDam = "quick-dam";
    public const string Ruc = "ruc";

    public const string Stage = "portal-stage:";
    public const string Solution = "portal-solution:";
    public const string Failure = "portal-failure:";

    private static int Main(string[] job)
    {
        if (Console.ReadLine() is not { } line)
            return 2;
        new Thread(EndWithParent) { IsBackground = true }.Start();
        try
        {
            var packed = Convert.FromBase64String(line);
            var solution = job is [Ruc]
                ? Packed.Write(RucClearing.Study(Packed.Read<RucCase>(packed)))
                : Packed.Write(Clear(Packed.Read<DamCase>(packed), quickly: job is [QuickDam]));
            Answer(Solution, Convert.ToBase64String(solution));
            return 0;
        }
        catch (ClearingException failure)
        {
            Answer(Failure, failure.Message);
            return 1;
        }
    }

    private static DamSolution Clear(DamCase day, bool quickly)
    {
        Answer(Stage, $"Clearing {Say.Count(day.Units.Count, "Resource")} and {day.Orders.Count + day.AsOnlyBlocks.Count:N0} other hourly offers and bids");
        return quickly ? DamClearing.ClearQuickly(day) : DamClearing.Clear(day);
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
