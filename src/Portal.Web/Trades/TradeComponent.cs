using Microsoft.AspNetCore.Components;
using Portal.Application.Trades;
using Portal.Market.Trades;
using Portal.Web.Shared;

namespace Portal.Web.Trades;

/// <summary>A page on which a party acts on trades.</summary>
public abstract class TradeComponent : LiveComponent
{
    [Inject]
    public required TradeBlotter Blotter { get; set; }

    [Inject]
    public required TradeDesk Desk { get; set; }

    public override bool NeedsQse => true;

    protected bool CanAct => Actor.CanSubmitFor(Qse);

    protected Task Confirm(Trade trade) => Do(() => Desk.Confirm(Actor, trade), $"Confirmed: {trade.Id.AsSeenBy(Qse)}.");

    protected Task Decline(Trade trade) => Do(() => Desk.Decline(Actor, trade), $"Declined. {trade.Id.CounterpartyOf(Qse)} has been told.");

    private Task<bool> Do(Func<Task<IReadOnlyList<Finding>>> action, string done) => Attempt(async () => Snackbar.Warn(await action()), done);
}
