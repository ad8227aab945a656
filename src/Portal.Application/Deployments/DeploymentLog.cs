using Portal.Application.Items;
using Portal.Market.Deployments;

namespace Portal.Application.Deployments;

/// <summary>An instruction and its response. One from RUC has no number.</summary>
public sealed record JudgedDeployment(long? Number, DispatchInstruction Instruction, Response Response);

/// <param name="Deployments">Those that touch the month, the latest first.</param>
/// <param name="Report">Of those that began in it.</param>
public sealed record DeploymentMonth(IReadOnlyList<JudgedDeployment> Deployments, IReadOnlyList<MonthlyCompliance> Report);

/// <summary>Reads deployments. They are judged when read, so corrected telemetry corrects the verdict.</summary>
[UseCase]
public sealed class DeploymentLog(Store store, MarketReader markets)
{
    internal const string Topic = "deployments";

    /// <summary>One QSE's month; for staff, with no QSE, everyone's.</summary>
    public Task<DeploymentMonth> Month(Actor actor, QseCode qse, YearMonth month)
    {
        if (qse.IsNone)
            actor.MustBeStaff();
        actor.MustRead(qse);
        var (first, last) = (new OperatingDay(month.OnDayOfMonth(1)), new OperatingDay(month.ToDateInterval().End));
        return store.Read(async db =>
        {
            var market = await markets.State(db, store.Now);
            var judged = await Judged(db, market, qse.IsNone ? null : qse, first, last);
            var begun = judged.Where(each => each.Instruction.From >= first.Start).Select(each => (each.Instruction, each.Response.Outcome));
            return new DeploymentMonth(judged, MonthlyCompliance.Of(begun, market.Rulebook.For(first)));
        });
    }

    internal static async Task<IReadOnlyList<JudgedDeployment>> Judged(PortalDbContext db, MarketState market, QseCode? qse, OperatingDay first, OperatingDay last)
    {
        var instructions = await db.Instructions(market, qse, first, last);
        var (earliest, end) = (instructions.Select(each => each.Instruction.From).Append(first.Start).Min(), last.End);
        var excuses = await db.Set<ExcuseRecord>().Where(excuse => excuse.From >= earliest && excuse.From < end)
            .ToDictionaryAsync(excuse => (excuse.Resource, excuse.Service, excuse.From), excuse => excuse.Documents);
        return
        [
            .. from each in instructions
               let instruction = each.Instruction
               orderby instruction.From descending, each.Number descending
               select new JudgedDeployment(
                   each.Number, instruction, Response.To(instruction, market, excuses.GetValueOrDefault((instruction.Resource, instruction.Service, instruction.From)))),
        ];
    }
}
