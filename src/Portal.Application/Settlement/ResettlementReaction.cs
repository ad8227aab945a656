namespace Portal.Application.Settlement;

/// <summary>Follows the resettlement of a dispute's corrections, in the transaction that issues it. Mark a subclass <c>[UseCase]</c> and it is called.</summary>
internal abstract class ResettlementReaction
{
    /// <summary>Called once none of the dispute's corrections, on any of its days, still waits.</summary>
    /// <param name="change">The write that issued the last of them.</param>
    /// <param name="dispute">The dispute's number.</param>
    /// <param name="statements">Every QSE's statements that carry them; none when they moved no amount. Invoices follow that evening.</param>
    public abstract Task Resettled(Change change, long dispute, IReadOnlyList<StatementSummary> statements);
}
