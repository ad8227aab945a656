namespace Portal.Application.Demo;

/// <summary>Something that happened before the demo opened, done through a real use case with the clock at that moment.</summary>
internal sealed record Cue(Instant At, Func<Task> Play);

/// <summary>One feature's part of the demo's past. Mark a subclass <c>[UseCase]</c> and the director finds it.</summary>
internal abstract class DemoScene
{
    /// <summary>How many Operating Days, up to the opening one, have DAM results.</summary>
    public const int PastDays = 3;

    /// <summary>The day on which the demo opens.</summary>
    public static OperatingDay Today => OperatingDay.Of(DemoMarket.Opening);

    public static OperatingDay FirstDay => Today.Plus(1 - PastDays);

    /// <summary>In any order. Cues after the opening are not played.</summary>
    public abstract IEnumerable<Cue> Cues();

    protected static IEnumerable<OperatingDay> Days(OperatingDay first, OperatingDay last)
    {
        for (var day = first; day <= last; day = day.Next)
            yield return day;
    }

    protected static Instant DayAhead(OperatingDay day, int hour, int minute) => day.Previous.At(new LocalTime(hour, minute));
}
