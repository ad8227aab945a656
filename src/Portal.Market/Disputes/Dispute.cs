using static Portal.Market.RefusedException;

namespace Portal.Market.Disputes;

public enum DisputeStatus
{
    NotStarted,
    Open,
    Closed,
    Rejected,
    Withdrawn,

    /// <summary>In Alternative Dispute Resolution.</summary>
    Adr,
}

public enum Resolution
{
    Granted,
    GrantedWithExceptions,
    Denied,
}

/// <summary>What must happen next, which says whose turn it is.</summary>
public enum Awaiting
{
    Nothing,
    Staff,
    Data,
    AnswerToExceptions,
    Adr,
    Resubmission,
    Payment,
}

/// <summary>A step in a dispute's life: the dispute afterwards, and a sentence for its thread.</summary>
public sealed record DisputeMove(Dispute Dispute, string What);

/// <summary>A settlement dispute (9.14). Each method is a move that either happens whole or is refused with its reason.</summary>
/// <param name="Claim">What is disputed.</param>
/// <param name="Status">Where it stands.</param>
/// <param name="Awaiting">What must happen next.</param>
/// <param name="Due">The last day for that.</param>
public sealed record Dispute(DisputeClaim Claim, DisputeStatus Status, Awaiting Awaiting, LocalDate? Due)
{
    public Resolution? Resolution { get; init; }

    /// <summary>The last day on which staff may ask for data.</summary>
    public required LocalDate AskBy { get; init; }

    public required LocalDate ResolveBy { get; init; }

    public bool IsLive => Status is DisputeStatus.NotStarted or DisputeStatus.Open or DisputeStatus.Adr;

    public bool CanBeResolved => Awaiting is Awaiting.Staff or Awaiting.Data;

    public bool CanBeRejected => CanBeResolved && Status != DisputeStatus.Adr;

    public bool CanBeWithdrawn => IsLive && Awaiting != Awaiting.Payment;

    public static DisputeMove File(DisputeClaim claim, DisputeTimers timers) =>
        new(new Dispute(claim, DisputeStatus.NotStarted, Awaiting.Staff, timers.ResolveBy) { AskBy = timers.AskBy, ResolveBy = timers.ResolveBy }, "Filed.");

    public bool CanAskForData(LocalDate today) => Awaiting == Awaiting.Staff && Status != DisputeStatus.Adr && today <= AskBy;

    /// <summary>The new claim has already been checked against the deadline.</summary>
    public DisputeMove Resubmit(DisputeClaim claim, DisputeTimers timers)
    {
        Unless(Status == DisputeStatus.Rejected, "Only a dispute that was rejected as incomplete can be sent again.");
        return File(claim, timers) with { What = "Sent again." };
    }

    public DisputeMove Take(string owner)
    {
        Unless(IsLive, "This dispute has ended.");
        return new(Status == DisputeStatus.NotStarted ? this with { Status = DisputeStatus.Open } : this, $"{owner} took it.");
    }

    public DisputeMove AskForData(DisputeTimers timers)
    {
        Unless(CanAskForData(timers.Today), Awaiting == Awaiting.Staff ? $"Data could be asked for until {Show(AskBy)}." : "Data cannot be asked for now.");
        var answerBy = timers.AnswerBy(Claim.Kind);
        return new(To(DisputeStatus.Open, Awaiting.Data, answerBy), $"Asked for data. Without an answer by {Show(answerBy)}, the dispute is denied.");
    }

    /// <summary>Any message from the QSE answers a request for data.</summary>
    public DisputeMove Write(bool fromQse)
    {
        Unless(IsLive || Status == DisputeStatus.Rejected, "This dispute has ended, so its thread is closed.");
        return fromQse && Awaiting == Awaiting.Data ? new(To(Status, Awaiting.Staff, ResolveBy), "Answered the request for data.") : new(this, "");
    }

    public DisputeMove Reject(LocalDate deadline)
    {
        Unless(CanBeRejected, "Only a dispute that is not yet resolved can be rejected.");
        return new(To(DisputeStatus.Rejected, Awaiting.Resubmission, deadline), $"Rejected as incomplete. It can be sent again until {Show(deadline)}.");
    }

    public DisputeMove Resolve(Resolution resolution, DisputeTimers timers)
    {
        Unless(CanBeResolved, "This dispute is not waiting for a resolution.");
        var resolved = this with { Resolution = resolution };
        return (resolution, Status) switch
        {
            (Disputes.Resolution.Denied, DisputeStatus.Adr) => new(resolved.Closed(), "Denied in ADR, and closed."),
            (Disputes.Resolution.Denied, _) => new(resolved.To(DisputeStatus.Open, Awaiting.Adr, timers.AdrBy), $"Denied. It closes unless the QSE starts ADR by {Show(timers.AdrBy)}."),
            (Disputes.Resolution.GrantedWithExceptions, not DisputeStatus.Adr) => new(
                resolved.To(DisputeStatus.Open, Awaiting.AnswerToExceptions, timers.AcceptBy), $"Granted with exceptions. They count as accepted unless the QSE refuses them by {Show(timers.AcceptBy)}."),
            _ => new(resolved.To(DisputeStatus.Open, Awaiting.Payment, null), $"{resolution.Title()}. It closes with the statement that pays it."),
        };
    }

    public DisputeMove AnswerExceptions(bool accepts, DisputeTimers timers)
    {
        Unless(Awaiting == Awaiting.AnswerToExceptions, "There are no exceptions to answer.");
        return accepts
            ? new(To(Status, Awaiting.Payment, null), "Accepted the exceptions. It closes with the statement that pays it.")
            : new(To(Status, Awaiting.Staff, timers.ResolveBy) with { Resolution = null, ResolveBy = timers.ResolveBy }, "Refused the exceptions. Nothing is corrected, and staff will look again.");
    }

    public DisputeMove StartAdr()
    {
        Unless(Awaiting == Awaiting.Adr, "ADR can be started only on a denial that has not closed.");
        return new(To(DisputeStatus.Adr, Awaiting.Staff, null), "Started Alternative Dispute Resolution.");
    }

    public DisputeMove Withdraw()
    {
        Unless(CanBeWithdrawn, IsLive ? "A grant that is being paid cannot be withdrawn." : "This dispute has ended.");
        return new(To(DisputeStatus.Withdrawn, Awaiting.Nothing, null), "Withdrawn.");
    }

    public DisputeMove Paid()
    {
        Unless(Awaiting == Awaiting.Payment, "This dispute has no grant to pay.");
        return new(Closed(), "Closed: the corrected statement was issued.");
    }

    /// <summary>What silence does once the due day has passed. Null when nothing happens: staff are only ever overdue.</summary>
    public DisputeMove? Expire(DisputeTimers timers) => Due is not { } due || timers.Today <= due ? null : Awaiting switch
    {
        Awaiting.Data when Resolve(Disputes.Resolution.Denied, timers) is var denial => denial with { What = $"No answer came by {Show(due)}. {denial.What}" },
        Awaiting.AnswerToExceptions => AnswerExceptions(accepts: true, timers) with { What = $"The exceptions were not refused by {Show(due)}, so they are accepted." },
        Awaiting.Adr => new(Closed(), $"Closed: no ADR was started by {Show(due)}."),
        Awaiting.Resubmission => new(To(Status, Awaiting.Nothing, null), $"It was not sent again by {Show(due)}."),
        _ => null,
    };

    private static string Show(LocalDate date) => $"{new OperatingDay(date)}";

    private Dispute To(DisputeStatus status, Awaiting awaiting, LocalDate? due) => this with { Status = status, Awaiting = awaiting, Due = due };

    private Dispute Closed() => To(DisputeStatus.Closed, Awaiting.Nothing, null);
}

public static class DisputeNames
{
    public static string Title(this DisputeStatus status) => status switch { DisputeStatus.NotStarted => "Not Started", DisputeStatus.Adr => "ADR", _ => $"{status}" };

    public static string Title(this Resolution resolution) => resolution == Resolution.GrantedWithExceptions ? "Granted with Exceptions" : $"{resolution}";

    public static string Title(this DisputeKind kind) => kind switch
    {
        DisputeKind.RucFuelCost => "RUC fuel cost (9.14.7)",
        DisputeKind.FuelReplacement => "FFSS fuel replacement",
        _ => "Statement amount",
    };

    public static string Title(this Awaiting awaiting) => awaiting switch
    {
        Awaiting.Staff => "Market staff",
        Awaiting.Data => "Data from the QSE",
        Awaiting.AnswerToExceptions => "The QSE's answer to the exceptions",
        Awaiting.Adr => "The QSE, if it wants ADR",
        Awaiting.Resubmission => "The QSE, to send it again",
        Awaiting.Payment => "The resettlement",
        _ => "",
    };
}
