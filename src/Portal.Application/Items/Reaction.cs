namespace Portal.Application.Items;

/// <summary>Something that follows from a submission, in its transaction: telling a counterparty, say. Mark a subclass <c>[UseCase]</c>.</summary>
internal abstract class Reaction
{
    /// <param name="change">The write in progress.</param>
    /// <param name="taken">The items that were accepted or cancelled.</param>
    /// <param name="market">The market with them in it.</param>
    public abstract Task To(Change change, IReadOnlyList<Verdict> taken, MarketState market);
}
