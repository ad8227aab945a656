using NodaTime.Text;
using Portal.Application;

namespace Portal.TestNode;

/// <summary>Not itself a <see cref="PracticeClock"/>, on which the portal leaves some steps out.</summary>
internal sealed class TestClock : IClock
{
    private volatile PracticeClock set = new(default);

    public Instant GetCurrentInstant() => set.GetCurrentInstant();

    /// <param name="order"><c>run</c> or <c>hold</c>, a space, and the moment.</param>
    public void Obey(string order)
    {
        var words = order.Split(' ');
        var clock = new PracticeClock(InstantPattern.ExtendedIso.Parse(words[1]).Value);
        if (words[0] == "run")
            clock.RunWith(SystemClock.Instance);
        set = clock;
        Console.WriteLine($"Clock: {order}");
    }
}
