using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Portal.E2E.Support;

/// <summary>Waits for what another process does.</summary>
internal static class Eventually
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    public static async Task True(Func<Task<bool>> condition, [CallerArgumentExpression(nameof(condition))] string what = null)
    {
        for (var waited = Stopwatch.StartNew(); !await condition(); await Task.Delay(25))
            Assert.True(waited.Elapsed < Patience, $"This never came true: {what}");
    }

    public static Task True(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string what = null) => True(() => Task.FromResult(condition()), what);
}
