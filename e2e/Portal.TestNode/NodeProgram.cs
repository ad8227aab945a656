using System.CommandLine;
using Portal.Web.Commands;

namespace Portal.TestNode;

/// <summary>The portal's <c>serve</c> on a clock that a test sets through standard input. The portal itself has no such switch.</summary>
internal static class NodeProgram
{
    private static async Task<int> Main(string[] arguments)
    {
        var clock = new TestClock();
        clock.Obey(Console.ReadLine() ?? throw new InvalidOperationException("The first line of input must set the clock."));
        new Thread(() => Follow(clock)) { IsBackground = true }.Start();
        return await new RootCommand { ServeCommand.Create(clock) }.Parse(arguments).InvokeAsync(new InvocationConfiguration { ProcessTerminationTimeout = TimeSpan.FromSeconds(30) });
    }

    /// <summary>The input ends when the test's process does, which must leave no node behind.</summary>
    private static void Follow(TestClock clock)
    {
        while (Console.ReadLine() is { } order)
            clock.Obey(order);
        Environment.Exit(2);
    }
}
