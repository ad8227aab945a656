using Portal.Application.Timeline;
using Portal.Market.Statements;

namespace Portal.Application.Settlement;

// Each issues in Prepare, in a write of its own. Running that again is harmless: it issues only what has moved since.

[UseCase]
internal sealed class DamStatementStep(StatementIssuer issuer) : TimelineStep
{
    public override string Name => "dam-statements";

    public override string Title => "DAM statements";

    public override IEnumerable<Instant> Due(DayRules rules) => [new SettlementCalendar(rules).IssuedAt(StatementKind.Dam)];

    public override Task Prepare(DayRules rules, Instant due, CancellationToken cancellation) => issuer.Settle(Actor.Operator, rules.Day, StatementKind.Dam);

    public override Task<string> Run(Change change, DayRules rules, Instant due) => Outcome(change, rules.Day, StatementKind.Dam);

    public static async Task<string> Outcome(Change change, OperatingDay day, StatementKind kind) =>
        await change.Db.Statements().CountAsync(statement => statement.Day == day && statement.Kind == kind && !statement.IsResettlement) is > 0 and var count
            ? $"{Say.Count(count, $"{kind.Title()} statement")} issued."
            : "There was nothing to settle.";
}

[UseCase]
internal sealed class RtmStatementStep(StatementIssuer issuer) : TimelineStep
{
    private static readonly StatementKind[] Kinds = [StatementKind.RtmInitial, StatementKind.RtmFinal, StatementKind.RtmTrueUp];

    public override string Name => "rtm-statements";

    public override string Title => "RTM statements";

    public override IEnumerable<Instant> Due(DayRules rules) => Kinds.Select(new SettlementCalendar(rules).IssuedAt);

    public override Task Prepare(DayRules rules, Instant due, CancellationToken cancellation) => issuer.Settle(Actor.Operator, rules.Day, KindDue(rules, due));

    public override Task<string> Run(Change change, DayRules rules, Instant due) => DamStatementStep.Outcome(change, rules.Day, KindDue(rules, due));

    private static StatementKind KindDue(DayRules rules, Instant due) => Kinds.LastOrDefault(kind => new SettlementCalendar(rules).IssuedAt(kind) <= due, Kinds[0]);
}

/// <summary>On each Business Day, settles again the earlier days that were corrected. It goes last, since a scheduled statement may have carried them.</summary>
[UseCase]
internal sealed class ResettlementStep(Store store, StatementIssuer issuer) : TimelineStep
{
    public override string Name => "resettlements";

    public override string Title => "Resettlements of earlier days";

    public override int Order => 20;

    public override IEnumerable<Instant> Due(DayRules rules) => new SettlementCalendar(rules).StatementRun is { } run ? [run] : [];

    public override async Task Prepare(DayRules rules, Instant due, CancellationToken cancellation)
    {
        var today = rules.Day.Date;
        foreach (var day in await store.Read(db => db.Resettlements().Where(call => call.DoneAt == null && call.DueOn <= today).Select(call => call.Day).Distinct().ToListAsync(cancellation)))
            await issuer.Settle(Actor.Operator, day, wanted: null);
    }

    public override async Task<string> Run(Change change, DayRules rules, Instant due) =>
        await change.Db.Resettlements().Where(call => call.DoneAt >= due).Select(call => call.Day).Distinct().CountAsync() is > 0 and var days
            ? $"{Say.Count(days, "Operating Day")} settled again."
            : "No day was waiting.";
}
