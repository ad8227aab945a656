namespace Portal.Market.Items;

/// <summary>Everything that rules and reports may know.</summary>
public sealed record MarketState(Rulebook Rulebook, Registry Registry, Book Book, Instant Now)
{
    /// <summary>The items as they stood just before an earlier moment. The rulebook is dated already, and the registry keeps no history.</summary>
    public MarketState Before(Instant moment) => moment < Now ? this with { Book = Book.Before(moment), Now = moment } : this;
}
