using Portal.Market.FirmFuel;
using Portal.Market.FirmFuel.Season;

namespace Portal.Application.FirmFuel.Season;

/// <summary>A QSE's side of its awards' seasons.</summary>
[UseCase]
public sealed class SeasonDesk(SeasonClerk clerk)
{
    public Task ReportTest(Actor actor, FfssAward award, OperatingDay day, Hour hour, decimal mw) => Move(actor, award, (season, market) => season.ReportTest(day, hour, mw, market));

    public Task RequestDeployment(Actor actor, FfssAward award, Instant from, Instant to, string reason) =>
        Move(actor, award, (season, market) => season.Request(from, to, reason, market.Now));

    public Task Withdraw(Actor actor, FfssAward award, int deployment) => Move(actor, award, (season, market) => season.Withdraw(deployment, market.Now));

    public Task ReportPerformed(Actor actor, FfssAward award, int deployment, Instant to) => Move(actor, award, (season, market) => season.ReportPerformed(deployment, to, market));

    public Task ReportRestocked(Actor actor, FfssAward award, int deployment) => Move(actor, award, (season, market) => season.ReportRestocked(deployment, market.Now));

    private Task Move(Actor actor, FfssAward award, Func<FfssSeason, MarketState, SeasonMove> move)
    {
        actor.MustSubmitFor(actor.Qse);
        return clerk.Move(actor, award, move);
    }
}
