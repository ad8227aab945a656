namespace Portal.Market.Settlement;

/// <summary>Data that a day's settlement needs and does not have.</summary>
/// <param name="Posting">Where staff load it.</param>
/// <param name="What">Which Resources, points or hours lack it.</param>
public sealed record MissingInput(Product Posting, string What);

/// <summary>Turns what stands in the market into one family's determinants. Declare its one instance in a static field, and <see cref="DaySettlement"/> finds it.</summary>
internal abstract class DeterminantSource
{
    /// <summary>Whether a DAM statement reads it. A Real-Time statement reads every source.</summary>
    public virtual bool IsDayAhead => false;

    /// <summary>Data that should be there and is not is given as unknown, never left out: an absent quantity is zero.</summary>
    public abstract IEnumerable<Given> Read(MarketState market, DayRules rules);

    public virtual IEnumerable<MissingInput> Lacking(MarketState market, DayRules rules) => [];
}
