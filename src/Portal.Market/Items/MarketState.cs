namespace Portal.Market.Items;

/// <summary>Everything that rules and reports may know.</summary>
public sealed record MarketState(Rulebook Rulebook, Registry Registry, Book Book, Instant Now);
