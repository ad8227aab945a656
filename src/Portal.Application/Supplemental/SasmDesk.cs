using Portal.Application.Items;
using Portal.Application.Notices;
using Portal.Clearing.Supplemental;
using Portal.Market.Supplemental;

namespace Portal.Application.Supplemental;

/// <summary>A day's SASMs as someone may see them, with the QSEs that staff may name in a new one.</summary>
public sealed record SasmDay(DayRules Rules, IReadOnlyList<SasmReport> Sasms, IReadOnlyList<Qse> Qses);

/// <summary>What a QSE has committed in a SASM, and the obligations that it answers.</summary>
public sealed record SasmAnswer(Item SelfArranged, Item Obligations);

/// <summary>The Supplemental Ancillary Services Market: staff open and execute one, and QSEs self-arrange in between.</summary>
[UseCase]
public sealed class SasmDesk(Store store, MarketReader markets, SubmissionDesk desk)
{
    /// <summary>With no QSE, staff see every QSE's side.</summary>
    public Task<SasmDay> Of(Actor actor, QseCode qse, OperatingDay day)
    {
        StandingItems.MustSee(actor, SasmAwards.Product, qse);
        return markets.Read(market =>
        {
            var rules = market.Rulebook.For(day);
            var reports = SasmNotices.On(rules, market.Book).Select(sasm => SasmReport.Of(sasm, market.Book, qse.IsNone ? default(QseCode?) : qse));
            return new SasmDay(rules, [.. reports], actor.IsStaff ? market.Registry.Qses : []);
        });
    }

    public Task<SasmAnswer> AnswerOf(Actor actor, QseCode qse, OperatingDay day, int number)
    {
        StandingItems.MustSee(actor, SasmSelfArranged.Product, qse);
        return markets.Read(market =>
        {
            var sasm = Find(day, number, market);
            return new SasmAnswer(market.Book[sasm.Id(SasmSelfArranged.Product, qse)], market.Book[sasm.Id(SasmObligations.Product, qse)]);
        });
    }

    public Task<Sasm> Open(Actor actor, SasmRequest request)
    {
        actor.MustBeStaff();
        return store.Write(actor, async change =>
        {
            var (sasm, postings) = SasmOpening.Of(request, await markets.State(change.Db, change.Now));
            var market = await Post(change, postings);
            var report = SasmReport.Of(sasm, market.Book);
            foreach (var qse in market.Registry.Qses)
                change.Tell(qse.Code, SasmMessages.Opened(report, qse.Code));
            change.TellStaff(SasmMessages.ToExecute(sasm));
            change.Audit("sasm.open", QseCode.None, $"{sasm}: {sasm.Summary}.");
            return sasm;
        });
    }

    /// <summary>The answer that <see cref="SelfArrange"/> would give now. Stores nothing.</summary>
    public Task<Verdict> Preview(Actor actor, QseCode qse, OperatingDay day, int number, IReadOnlyList<HourRow> rows)
    {
        actor.MustSubmitFor(qse);
        return markets.Read(market => Validator.Check([SasmSelfArranged.Commitment(Find(day, number, market), qse, rows, market)], market)[0]);
    }

    public Task<Outcome> SelfArrange(Actor actor, QseCode qse, OperatingDay day, int number, IReadOnlyList<HourRow> rows)
    {
        actor.MustSubmitFor(qse);

        // The record is a posting, which the portal makes in the submitter's name. The receipt is the QSE's.
        return store.Write(actor with { Role = Role.Operator, Qse = qse }, async change =>
        {
            var market = await markets.State(change.Db, change.Now);
            var sasm = Find(day, number, market);
            RefusedException.Unless(!SasmResults.ArePosted(sasm, market.Book), $"{sasm} has been executed, so nothing more can be self-arranged in it.");
            MustNotBeSuspended(market);
            return await desk.Submit(change, new Submission(actor.Channel, [SasmSelfArranged.Commitment(sasm, qse, rows, market)]));
        });
    }

    /// <summary>Clears it and publishes the results.</summary>
    public Task Execute(Actor actor, OperatingDay day, int number)
    {
        actor.MustBeStaff();
        return store.Write(actor, async change =>
        {
            var market = await markets.State(change.Db, change.Now);
            var sasm = Find(day, number, market);
            RefusedException.Unless(!SasmResults.ArePosted(sasm, market.Book), $"{sasm} has been executed already.");
            RefusedException.Unless(change.Now >= sasm.Executes, $"{sasm} can be executed from {sasm.Executes.ToMinute()}, once QSEs have answered.");
            MustNotBeSuspended(market);
            await Execute(change, sasm);
        });
    }

    /// <summary>It is solved inside the write, so that two SASMs can never award the same MW.</summary>
    internal async Task Execute(Change change, Sasm sasm)
    {
        var before = await markets.State(change.Db, change.Now);
        var after = await Post(change, SasmClearing.Clear(SasmCases.Of(sasm, before)).Postings(sasm, before.Registry));
        var report = SasmReport.Of(sasm, after.Book);
        foreach (var qse in after.Registry.Qses)
            change.Tell(qse.Code, SasmMessages.Executed(report, qse.Code));
        change.TellStaff(SasmMessages.Executed(report));
        change.Audit("sasm.execute", QseCode.None, $"{sasm}");
    }

    private static void MustNotBeSuspended(MarketState market) =>
        RefusedException.Unless(market.SuspensionInForce is null, "The market is suspended, so a SASM waits for the Market Restart (25.2(1)(f)).");

    private static Sasm Find(OperatingDay day, int number, MarketState market)
    {
        var rules = market.Rulebook.For(day);
        return SasmNotices.Find(rules, number, market.Book) ?? throw (Sasm.WhyNone(rules) is { } why ? new RefusedException(why) : new NotFoundException("SASM"));
    }

    /// <summary>All of them or, since a refusal ends the write, none.</summary>
    private async Task<MarketState> Post(Change change, IReadOnlyList<SentItem> postings)
    {
        var outcome = await desk.Submit(change, new Submission(Channel.Timeline, postings));
        if (outcome.Findings.FirstOrDefault(finding => finding.IsError) is { } error)
            throw new RefusedException($"{error.Message} {error.Fix}");
        return await markets.State(change.Db, change.Now);
    }
}
