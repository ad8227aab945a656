namespace Portal.Application;

/// <summary>A market clock that can be set. It stands still until it is given a real clock to keep pace with.</summary>
public sealed class PracticeClock(Instant start) : IClock
{
    private readonly Lock gate = new();
    private Instant setTo = start;
    private Instant setAt;
    private IClock? pace;

    public Instant GetCurrentInstant()
    {
        lock (gate)
            return pace is null ? setTo : setTo + (pace.GetCurrentInstant() - setAt);
    }

    public void Set(Instant now)
    {
        lock (gate)
            (setTo, setAt) = (now, pace?.GetCurrentInstant() ?? default);
    }

    public void MoveForwardTo(Instant moment)
    {
        lock (gate)
        {
            if (moment > GetCurrentInstant())
                Set(moment);
        }
    }

    public void RunWith(IClock real)
    {
        lock (gate)
            (setTo, setAt, pace) = (GetCurrentInstant(), real.GetCurrentInstant(), real);
    }
}
