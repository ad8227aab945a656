using Portal.Application.Attachments;
using Portal.Application.Settlement;
using Portal.Market.Disputes;
using Portal.Market.FirmFuel.Season;
using Portal.Market.Settlement;
using Portal.Market.Statements;

namespace Portal.Application.Disputes;

/// <summary>The dispute's number, or null and why not.</summary>
public sealed record Filing(long? Number, IReadOnlyList<Finding> Findings);

/// <summary>A QSE's side of its disputes.</summary>
[UseCase]
public sealed class DisputeDesk(Store store, ReferenceData reference, Statements statements, DisputeClerk clerk)
{
    /// <summary>Files a claim, or with <paramref name="rejected"/> sends that dispute again. With any error, nothing is stored.</summary>
    public Task<Filing> File(Actor actor, DisputeClaim claim, IReadOnlyList<AttachedFile> evidence, long? rejected = null)
    {
        actor.MustSubmitFor(actor.Qse);
        return store.Write(actor, async change =>
        {
            var statement = await statements.Open(change.Db, actor, claim.Statement);
            var earlier = rejected is { } number ? await change.Db.Dispute(actor, number) : null;
            claim = claim with
            {
                FirstDay = statement.Summary.Day,
                Fuel = claim.Kind == DisputeKind.RucFuelCost ? claim.Fuel : null,
                Replacement = claim.Kind == DisputeKind.FuelReplacement ? claim.Replacement : null,
            };
            var deployment = claim.Replacement?.Find((await reference.Read(change.Db)).Registry, statement.Summary.Qse, claim.FirstDay)?.Deployment;
            claim = deployment is null ? claim : claim.For(deployment);
            var attached = evidence.Count + (earlier is null ? 0 : await change.Db.Set<AttachmentRecord>().CountAsync(file => file.Subject == earlier.Subject));
            var findings = await Check(change, claim, statement, attached);
            if (claim.Kind == DisputeKind.FuelReplacement)
                findings.AddRange(await CheckReplacement(change, claim, deployment, attached));
            findings = findings.ConvertAll(finding => finding.Under(statement.Rules));
            if (findings.Exists(finding => finding.IsError))
                return new Filing(null, findings);

            var timers = await clerk.Timers(change);
            var move = earlier?.Read().Resubmit(claim, timers) ?? Dispute.File(claim, timers);
            var record = earlier ?? await Add(change, statement.Summary.Qse, move.Dispute);
            await clerk.Record(change, record, move, claim.Reasons, evidence);
            return new Filing(record.Id, findings);
        });
    }

    /// <summary>A message from either side. The QSE's also answers a request for data.</summary>
    public Task Write(Actor actor, long number, string text, IReadOnlyList<AttachedFile> files)
    {
        Actor.Must(actor.IsStaff || actor.CanSubmitFor(actor.Qse), "Only a submitter or an administrator of the QSE, or market staff, can write here.");
        RefusedException.Unless(!string.IsNullOrWhiteSpace(text) || files.Count > 0, "Write a message or attach a file.");
        return clerk.Move(actor, number, (dispute, _) => dispute.Write(actor.IsQseUser), text, files);
    }

    public Task Withdraw(Actor actor, long number, string text) => Move(actor, number, (dispute, _) => dispute.Withdraw(), text);

    public Task AnswerExceptions(Actor actor, long number, bool accepts, string text) => Move(actor, number, (dispute, timers) => dispute.AnswerExceptions(accepts, timers), text);

    public Task StartAdr(Actor actor, long number, string text) => Move(actor, number, (dispute, _) => dispute.StartAdr(), text);

    private static async Task<DisputeRecord> Add(Change change, QseCode qse, Dispute dispute)
    {
        var record = change.Db.Add(new DisputeRecord { Qse = qse, FiledAt = change.Now }).Entity;
        record.Write(dispute);
        await change.Db.SaveChangesAsync();
        return record;
    }

    private static async Task<IEnumerable<Finding>> CheckReplacement(Change change, DisputeClaim claim, Deployment? deployment, int attachments)
    {
        var qse = change.Actor.Qse;
        var lastSettled = await change.Db.Statements().Where(statement => statement.Qse == qse && statement.Market == SettledMarket.RealTime)
            .OrderByDescending(statement => statement.Day).Select(statement => statement.Day).FirstOrDefaultAsync();
        var others = await change.Db.DisputesOf(change.Actor).ToDictionaryAsync(other => other.Id, other => other.Read());
        return ReplacementRules.Check(claim, deployment, lastSettled, others, attachments);
    }

    private Task Move(Actor actor, long number, Func<Dispute, DisputeTimers, DisputeMove> move, string text)
    {
        actor.MustSubmitFor(actor.Qse);
        return clerk.Move(actor, number, move, text);
    }

    private async Task<List<Finding>> Check(Change change, DisputeClaim claim, Statement statement, int attachments)
    {
        var summary = statement.Summary;
        var monthEnd = new OperatingDay(summary.Day.Date.With(DateAdjusters.EndOfMonth));
        var lastIssued = await change.Db.Statements().Where(other => other.Qse == summary.Qse && other.Market == summary.Market && other.Day <= monthEnd)
            .OrderByDescending(other => other.Day).Select(other => other.Day).FirstAsync();
        var moved = summary.Kind != StatementKind.RtmTrueUp || statement.Previous is not { } previous
            || statement.LinesMovedSince(await statements.Open(change.Db, change.Actor, previous.Id)).Any(line => line.Determinant.Code == claim.Charge);

        var facts = new DisputedStatement(statement.DeadlineFor(claim.Kind), statement.Totals.Any(total => total.ChargeType == claim.Charge), moved, lastIssued);
        List<Finding> findings = [.. ClaimRules.Check(claim, facts, OperatingDay.Of(change.Now).Date)];
        if (claim.Kind == DisputeKind.RucFuelCost)
        {
            var committed = statement.Lines.Where(line => line.Charge.Code == ClaimRules.RucMakeWhole).Select(line => line.Place.Resource);
            findings.AddRange(ClaimRules.CheckFuel(claim, statement.Determinants, committed, attachments));
        }

        return findings;
    }
}
