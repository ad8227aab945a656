using Portal.Application.Items;
using Portal.Market.Ruc;

namespace Portal.Application.Ruc;

/// <summary>A QSE reads its RUC instructions, acknowledges them, and shows them in its COP or buys them back.</summary>
[UseCase]
public sealed class RucInstructions(Store store, MarketReader markets, SubmissionDesk submissions)
{
    /// <summary>With no QSE, staff get everyone's.</summary>
    public async Task<IReadOnlyList<AnsweredInstruction>> Of(Actor actor, QseCode qse, OperatingDay day)
    {
        Actor.Must(qse.IsNone ? actor.IsStaff : actor.CanRead(qse), "You cannot see another QSE's data.");
        return await store.Read(async db => await db.RucInstructions(qse, day, await markets.State(db, store.Now)));
    }

    public Task Acknowledge(Actor actor, InstructionId id)
    {
        actor.MustSubmitFor(id.Qse);
        return store.Write(actor, async change => await Acknowledge(change, IssuedInstruction.Of(id, await markets.State(change.Db, change.Now)).Id));
    }

    /// <summary>Submits the COPs that show one of <see cref="IssuedInstruction.Choices"/>, all or none, and acknowledges the instruction.</summary>
    public Task Show(Actor actor, InstructionId id, string status)
    {
        actor.MustSubmitFor(id.Qse);
        return store.Write(actor, async change =>
        {
            var plans = IssuedInstruction.Showing(id, status, await markets.State(change.Db, change.Now));
            if ((await submissions.Submit(change, new Submission(actor.Channel, plans))).Findings.FirstOrDefault(finding => finding.IsError) is { } error)
                throw new RefusedException($"The COP of {error.Key} cannot show {status} in hour ending {error.Hour}, so nothing changed. {error.Message} {error.Fix}");
            await Acknowledge(change, id);
        });
    }

    /// <summary>The first acknowledgement stands.</summary>
    private static async Task Acknowledge(Change change, InstructionId id)
    {
        var terms = AcknowledgementRecord.TermsOf(id);
        if (await change.Db.Set<AcknowledgementRecord>().FindAsync(id.Day, id.Qse, terms) is not null)
            return;
        change.Db.Add(new AcknowledgementRecord { Day = id.Day, Qse = id.Qse, Terms = terms, By = change.Actor.Name, At = change.Now });
        change.Audit("ruc.acknowledge", id.Qse, $"{id.Title} of {id.Resource} for {id.Day}, {id.Hours}, by run {id.Run}.");
        change.Signal(RucDesk.Topic, id.Qse);
    }
}
