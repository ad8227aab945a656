namespace Portal.Market.Qualifications;

public enum QualificationState
{
    Requested,
    Scheduled,
    Tested,
    Certified,
    Refused,
    Withdrawn,
    Revoked,

    /// <summary>A later certificate stands in its place.</summary>
    Replaced,
}

/// <summary>A request after a move, and the move in words.</summary>
public sealed record QualificationMove(QualificationRequest Request, string What);

/// <summary>A QSE's request to qualify a Resource for a service (8.1.1.2.1), through its test to its certificate. Its methods are its moves.</summary>
public sealed record QualificationRequest(QseCode Qse, string Resource, Qualification Service, decimal Mw)
{
    private const int LongestText = 2_000;

    public QualificationState State { get; init; }

    public Instant? WindowStart { get; init; }

    public Instant? WindowEnd { get; init; }

    public QualificationTest? Test { get; init; }

    public decimal? CertifiedMw { get; init; }

    public bool IsOpen => State is QualificationState.Requested or QualificationState.Scheduled or QualificationState.Tested;

    /// <summary>What was both requested and delivered.</summary>
    public decimal ProvenMw => Math.Min(Mw, Test?.Mw ?? 0);

    public static QualificationMove Make(ServiceStandard standard, decimal mw, string note)
    {
        standard.QualifiedFor(mw);
        return new(new(standard.Resource.Qse, standard.Resource.Name, standard.Service, mw), $"Requested {Say.Mw(mw)}. {Bounded(note)}".Trim());
    }

    /// <summary>Also moves a window, or gives one for another try.</summary>
    public QualificationMove Schedule(Instant start, ServiceStandard standard, Instant now)
    {
        Must(IsOpen, "scheduled");
        RefusedException.Unless(start >= now, $"{start.ToMinute()} has passed. Give a window that starts at {now.ToMinute()} or later.");
        var end = start + Duration.FromMinutes((long)standard.WindowMinutes);
        return new(
            this with { State = QualificationState.Scheduled, WindowStart = start, WindowEnd = end, Test = null },
            $"The test window is {start.ToMinute()} to {end.ToMinute()}.");
    }

    public QualificationMove Record(QualificationTest test, ServiceStandard standard, Instant now)
    {
        Must(State is QualificationState.Scheduled or QualificationState.Tested, "given a test result");
        RefusedException.Unless(now >= WindowStart, $"The test window opens at {WindowStart?.ToMinute()}. Record the result once it is held.");
        RefusedException.Unless(
            new[] { test.Mw, test.ResponseMinutes, test.SustainedMinutes }.All(value => value is >= 0 and <= Cell.Largest && Math.Round(value, 1) == value),
            "A test's MW and minutes are zero or more, with one decimal at most.");
        var (taken, passed) = (test.ResponseMinutes + test.SustainedMinutes, Math.Floor((decimal)((now - WindowStart)?.TotalMinutes ?? 0)));
        RefusedException.Unless(
            taken <= passed, $"The result spans {Say.Count(taken, "minute")}, and the window opened {Say.Number(passed)} ago. Correct it, or record it when the test is over.");
        var verdict = string.Join(' ', test.Shortcomings(standard).DefaultIfEmpty("It passed."));
        return new(this with { State = QualificationState.Tested, Test = test }, $"The test gave {test.Describe()}. {verdict}");
    }

    public QualificationMove Certify(decimal mw, ServiceStandard standard)
    {
        Must(State == QualificationState.Tested, "certified");
        if (Test?.Shortcomings(standard).FirstOrDefault() is { } shortcoming)
            throw new RefusedException($"The test did not pass. {shortcoming} Schedule another, or refuse the request.");
        RefusedException.Unless(mw <= ProvenMw, $"{Say.Mw(Mw)} was requested and {Say.Mw(Test?.Mw)} delivered. Certify {Say.Mw(ProvenMw)} or less.");
        standard.QualifiedFor(mw);
        return new(this with { State = QualificationState.Certified, CertifiedMw = mw }, $"Certified for {Say.Mw(mw)} under {standard.Section}, which the registry now shows.");
    }

    public QualificationMove Refuse(string reason) => End(IsOpen, QualificationState.Refused, $"Refused: {Reason(reason)}");

    public QualificationMove Withdraw() => End(IsOpen, QualificationState.Withdrawn, "Withdrawn.");

    public QualificationMove Revoke(string reason) =>
        End(State == QualificationState.Certified, QualificationState.Revoked, $"Revoked, so take {Service.Title()} out of its plans and offers: {Reason(reason)}");

    public QualificationMove Replace() => End(State == QualificationState.Certified, QualificationState.Replaced, "Replaced by a later certificate.");

    private static string Reason(string text) => string.IsNullOrWhiteSpace(text) ? throw new RefusedException("Give the QSE the reason.") : Bounded(text);

    private static string Bounded(string text) => FreeText.Bounded(text, LongestText);

    private QualificationMove End(bool isAllowed, QualificationState state, string what)
    {
        Must(isAllowed, $"{state}".ToLowerInvariant());
        return new(this with { State = state }, what);
    }

    private void Must(bool isAllowed, string done) => RefusedException.Unless(isAllowed, $"The request is at the step {State}, so it cannot be {done}.");
}
