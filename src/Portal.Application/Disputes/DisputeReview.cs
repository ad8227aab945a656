using Portal.Application.FirmFuel.Money;
using Portal.Application.Settlement;
using Portal.Market.Disputes;
using Portal.Market.Settlement;

namespace Portal.Application.Disputes;

public sealed record DayEffect(OperatingDay Day, CorrectionEffect Effect);

/// <summary>A value that a disputed amount rests on, with the correction that the claim itself suggests, if any.</summary>
public sealed record DisputedInput(OperatingDay Day, Given Value, decimal? Claimed = null);

/// <summary>Market staff's side of disputes.</summary>
[UseCase]
public sealed class DisputeReview(
    Store store, ReferenceData reference, Statements statements, Corrections corrections, FuelClaims fuelClaims, DisputeClerk clerk)
{
    public Task Take(Actor actor, long number) => Change(actor, number, "", (_, record, _) =>
    {
        record.Owner = actor.Name;
        return Task.FromResult(record.Read().Take(actor.Name));
    });

    public Task AskForData(Actor actor, long number, string what) =>
        Change(actor, number, Required(what, "Say what data you need."), (_, record, timers) => Task.FromResult(record.Read().AskForData(timers)));

    public Task Reject(Actor actor, long number, string reasons) => Change(actor, number, Required(reasons, "Say what the dispute lacks."), async (change, record, _) =>
        record.Read().Reject((await statements.Open(change.Db, actor, record.Read().Claim.Statement)).DeadlineFor(record.Read().Claim.Kind)));

    /// <summary>What the disputed charge's lines read, on the latest statement of each disputed day; for fuel replacement, each deployed hour's share.</summary>
    public async Task<IReadOnlyList<DisputedInput>> Inputs(Actor actor, long number)
    {
        actor.MustBeStaff();
        var record = await store.Read(db => db.Dispute(actor, number));
        var claim = record.Read().Claim;
        if (claim.Kind == DisputeKind.FuelReplacement)
            return [.. (await fuelClaims.Worksheet(actor, number)).Shares().Select(each => new DisputedInput(each.Day, each.Share with { Value = null }, each.Share.Value))];

        var market = (await statements.Open(actor, claim.Statement)).Summary.Market;
        List<DisputedInput> inputs = [.. ClaimRules.Asked(claim, record.Qse).Select(asked => new DisputedInput(claim.FirstDay, asked with { Value = null }, asked.Value))];
        foreach (var summary in (await statements.OfQse(actor, record.Qse)).Where(each => each.IsLatest && each.Market == market && each.Day >= claim.FirstDay && each.Day <= claim.LastDay).Reverse())
        {
            // The line that the dispute was started from comes first.
            var statement = await statements.Open(actor, summary.Id);
            inputs.AddRange(statement.Lines.Where(line => line.Charge.Code == claim.Charge).OrderByDescending(line => line.Place.Hour == claim.Line?.Hour)
                .SelectMany(line => statement.Explain(line).Leaves).Select(value => new DisputedInput(summary.Day, value)));
        }

        return [.. inputs.DistinctBy(input => (input.Day, input.Value.Determinant, input.Value.Place))];
    }

    /// <summary>What a grant would do to every QSE. Nothing is stored.</summary>
    public async Task<IReadOnlyList<DayEffect>> Preview(Actor actor, IReadOnlyList<GrantedValue> grant)
    {
        var effects = new List<DayEffect>();
        foreach (var day in grant.GroupBy(value => value.Day))
            effects.AddRange((await corrections.Preview(actor, day.Key, [.. day.Select(value => value.ToGiven())])).Select(effect => new DayEffect(day.Key, effect)));
        return effects;
    }

    public async Task Resolve(Actor actor, long number, Resolution resolution, string reasons, IReadOnlyList<GrantedValue> grant)
    {
        actor.MustBeStaff();
        Required(reasons, "Give the reasons for the resolution.");
        var granted = resolution == Resolution.Denied ? [] : grant;
        var effects = await Preview(actor, granted);
        if (resolution != Resolution.Denied && (await store.Read(db => db.Dispute(actor, number))).Read().Claim.Kind == DisputeKind.FuelReplacement)
        {
            var (deployment, worksheet) = await fuelClaims.Assess(actor, number);
            var rules = (await reference.Rulebook()).For(deployment.FirstDay);
            ReplacementRules.MustAllow(deployment, worksheet, [.. granted.Select(value => (value.Day, value.ToGiven()))], rules);
        }

        await Change(actor, number, reasons, (_, record, timers) =>
        {
            var move = record.Read().Resolve(resolution, timers);
            var claim = move.Dispute.Claim;
            RefusedException.Unless(granted.All(value => value.Day >= claim.FirstDay && value.Day <= claim.LastDay), $"A grant corrects only the disputed days, {claim.Days}.");
            RefusedException.Unless(
                resolution == Resolution.Denied || effects.Any(each => each.Effect.Qse == record.Qse),
                $"A grant corrects a determinant, and these corrections change nothing for {record.Qse}. Correct what the amount rests on, or deny it.");
            record.Grant = StoredJson.Write(granted);
            return Task.FromResult(move);
        });
    }

    private static string Required(string text, string otherwise) => string.IsNullOrWhiteSpace(text) ? throw new RefusedException(otherwise) : text;

    private Task Change(Actor actor, long number, string text, Func<Change, DisputeRecord, DisputeTimers, Task<DisputeMove>> move)
    {
        actor.MustBeStaff();
        return store.Write(actor, async change =>
        {
            var record = await change.Db.Dispute(actor, number);
            record.Owner ??= actor.Name;
            await clerk.Record(change, record, await move(change, record, await clerk.Timers(change)), text);
        });
    }
}
