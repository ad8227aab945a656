using Portal.Market.Settlement;

namespace Portal.Application.Settlement;

/// <summary>
/// Determinants that a feature keeps in tables of its own. Mark a subclass <c>[UseCase]</c> and every statement reads it.
/// When they change for days already settled, call <see cref="Corrections.Resettle"/>.
/// </summary>
internal abstract class SettlementInput
{
    /// <summary>Whether a DAM statement reads it. A Real-Time statement reads every input.</summary>
    public virtual bool IsDayAhead => false;

    /// <summary>Data that should be there and is not is given as unknown, never left out. A correction replaces what this gives.</summary>
    public abstract Task<IReadOnlyList<Given>> Read(PortalDbContext db, MarketState market, DayRules rules);
}
