using Portal.Application.Disputes;
using Portal.Application.Items;
using Portal.Application.Settlement;
using Portal.Market.Disputes;
using Portal.Market.FirmFuel.Season;
using Portal.Market.Settlement;
using Portal.Market.Settlement.FirmFuel;

namespace Portal.Application.FirmFuel.Money;

public sealed record ClaimableDeployment(string Resource, Deployment Deployment);

/// <summary>The firm fuel side of a dispute over fuel replacement (6.6.14.1).</summary>
[UseCase]
public sealed class FuelClaims(Store store, ReferenceData reference, MarketReader markets, DayCalculator calculator)
{
    /// <summary>The QSE's approved deployments that began on a day.</summary>
    public async Task<IReadOnlyList<ClaimableDeployment>> Deployments(Actor actor, QseCode qse, OperatingDay day)
    {
        actor.MustRead(qse);
        var registry = (await store.Read(reference.Read)).Registry;
        return
        [
            .. from season in registry.FirmFuel
               where season.Award.HolderOn(day, registry) == qse
               from deployment in season.Deployments
               where deployment.IsApproved && deployment.FirstDay == day
               select new ClaimableDeployment(season.Award.Resource, deployment),
        ];
    }

    /// <summary>The claim's cost, net of the deployed hours' revenue as the market's data stands now.</summary>
    public async Task<FuelWorksheet> Worksheet(Actor actor, long dispute) => (await Assess(actor, dispute)).Worksheet;

    internal Task<(Deployment Deployment, FuelWorksheet Worksheet)> Assess(Actor actor, long dispute) => store.Read(async db =>
    {
        var record = await db.Dispute(actor, dispute);
        var (claim, market) = (record.Read().Claim, await markets.State(db, store.Now));
        if (claim.Replacement is not { Cost: { } cost } fuel || fuel.Find(market.Registry, record.Qse, claim.FirstDay) is not var (season, deployment))
            throw new NotFoundException("fuel replacement claim");

        List<DeploymentRevenue> hours = [];
        foreach (var day in deployment.Hours().GroupBy(each => each.Day, each => each.Hour))
        {
            var corrections = (await db.Corrections(day.Key)).Select(correction => correction.Under(market.Rulebook));
            var settled = await calculator.Of(db, SettledMarket.RealTime, day.Key, market, corrections);
            hours.AddRange(day.Select(hour => DeploymentRevenue.Of(season.Award, hour, settled, market.Registry)));
        }

        return (deployment, new FuelWorksheet(season.Award with { Qse = record.Qse }, cost, hours));
    });
}
