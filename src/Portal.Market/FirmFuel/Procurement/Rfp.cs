namespace Portal.Market.FirmFuel.Procurement;

public enum RfpStage
{
    Draft,
    Open,
    InReview,
    AwaitingApproval,
    Awarded,
}

/// <summary>One bid, chosen for one winter.</summary>
public sealed record Pick(Winter Winter, long Bid);

/// <summary>The selection that one member of staff puts to another. Its author is named by account, which outlives a change of name.</summary>
public sealed record Proposal(string Account, string By, IReadOnlyList<Pick> Picks, bool Departs, string Reason);

public sealed record RfpEvent(Instant At, string By, string What, string Text);

/// <summary>A request for proposals. Each move returns the new state or refuses; the close is no move, but the clock's doing.</summary>
public sealed record Rfp(RfpTerms Terms)
{
    public bool IsIssued { get; init; }

    public Proposal? Proposal { get; init; }

    public bool IsAwarded { get; init; }

    /// <summary>What staff did, oldest first.</summary>
    public IReadOnlyList<RfpEvent> History { get; init; } = [];

    public RfpStage StageAt(Instant now) =>
        IsAwarded ? RfpStage.Awarded
        : Proposal is not null ? RfpStage.AwaitingApproval
        : !IsIssued ? RfpStage.Draft
        : now < Terms.Closes ? RfpStage.Open
        : RfpStage.InReview;

    public bool IsSealedAt(Instant now) => StageAt(now) <= RfpStage.Open;

    public Rfp Amend(RfpTerms terms, Instant now) => In(RfpStage.Draft, now) with { Terms = terms };

    public Rfp Issue(Instant now) => In(RfpStage.Draft, now) with { IsIssued = true };

    public Rfp Propose(Proposal proposal, Instant now)
    {
        In(RfpStage.InReview, now);
        RefusedException.Unless(!proposal.Departs || !string.IsNullOrWhiteSpace(proposal.Reason), "This selection departs from the recommended one. Record the reason.");
        return this with { Proposal = proposal };
    }

    public Rfp SendBack(Instant now) => In(RfpStage.AwaitingApproval, now) with { Proposal = null };

    public Rfp Approve(string account, Instant now)
    {
        In(RfpStage.AwaitingApproval, now);
        RefusedException.Unless(Proposal?.Account != account, "You proposed this selection, so another member of staff must approve it.");
        return this with { IsAwarded = true };
    }

    /// <summary>Itself, if it is at that stage.</summary>
    public Rfp In(RfpStage stage, Instant now) => StageAt(now) == stage ? this : throw new RefusedException(StageAt(now) switch
    {
        RfpStage.Draft => "This RFP has not been issued.",
        RfpStage.Open => $"This RFP is issued, and its bids are sealed until the end of {Terms.BidsDue}.",
        RfpStage.InReview => $"This RFP closed at the end of {Terms.BidsDue}, and its bids are in review.",
        RfpStage.AwaitingApproval => "This RFP has closed, and a selection awaits approval.",
        _ => "This RFP has been awarded.",
    });
}
