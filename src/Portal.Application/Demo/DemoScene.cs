namespace Portal.Application.Demo;

/// <summary>Something that the demo's cast does, through a real use case with the clock at that moment.</summary>
internal sealed record Cue(Instant At, Func<Task> Play);

/// <summary>One feature's part of the demo's story. Mark a subclass <c>[UseCase]</c> and the director finds it.</summary>
internal abstract class DemoScene
{
    /// <summary>How many Operating Days come before the opening one. All but the last few have their RTM Initial statements.</summary>
    public const int PastDays = 15;

    /// <summary>The day on which the demo opens.</summary>
    public static OperatingDay Today => OperatingDay.Of(DemoMarket.Opening);

    /// <summary>The day whose DAM is still open when the demo opens.</summary>
    public static OperatingDay Tomorrow => Today.Next;

    public static OperatingDay FirstDay => Today.Plus(-PastDays);

    /// <summary>The last day that the cast keeps scheduling for, as a visitor moves the clock on.</summary>
    public static OperatingDay LastDay => Tomorrow.Plus(7);

    public static Instant TimelineStart => FirstDay.Previous.Start;

    /// <summary>In any order. Those after the opening are played as the clock passes them.</summary>
    public abstract IEnumerable<Cue> Cues();

    protected static IEnumerable<OperatingDay> Days(OperatingDay first, OperatingDay last)
    {
        for (var day = first; day <= last; day = day.Next)
            yield return day;
    }

    /// <summary>The days that a rolling week gains with this one as its first: all seven at the start, then only the last.</summary>
    protected static IEnumerable<OperatingDay> NewInWeekFrom(OperatingDay day) => Days(day == FirstDay ? day : day.Plus(6), day.Plus(6));

    protected static Instant DayAhead(OperatingDay day, int hour, int minute) => day.Previous.At(new LocalTime(hour, minute));
}
