using Portal.Market.Settlement;

namespace Portal.Application.Settlement;

/// <summary>One charge type's amount on one Operating Day, as the latest statement has it.</summary>
public sealed record DayCharge(OperatingDay Day, Determinant Charge, decimal Amount);

/// <summary>The statements that were issued: a QSE's own, and for staff everyone's.</summary>
[UseCase]
public sealed class Statements(Store store, ReferenceData reference)
{
    /// <summary>The <see cref="Signal"/> that a statement or an invoice was issued, or a correction made.</summary>
    public const string Topic = "statements";

    /// <summary>Every version of a QSE's statements, newest day first.</summary>
    public Task<IReadOnlyList<StatementSummary>> OfQse(Actor actor, QseCode qse)
    {
        actor.MustRead(qse);
        return store.Read(db => db.Summaries(db.Statements().VisibleTo(actor).Where(statement => statement.Qse == qse)));
    }

    /// <summary>Every version of a day's statements that the actor may see.</summary>
    public Task<IReadOnlyList<StatementSummary>> OfDay(Actor actor, OperatingDay day) =>
        store.Read(db => db.Summaries(db.Statements().VisibleTo(actor).Where(statement => statement.Day == day)));

    /// <summary>The statements that first carried a dispute's corrections, each with its invoice once there is one.</summary>
    public Task<IReadOnlyList<StatementSummary>> Carrying(Actor actor, long dispute) => store.Read(db => db.Summaries(db.Carrying(dispute).VisibleTo(actor)));

    /// <summary>Each QSE's day totals by charge type, from its latest DAM statement. A charge type with no line has no total.</summary>
    public Task<IReadOnlyList<ChargeTotal>> DamTotals(Actor actor, OperatingDay day) => Totals(actor, SettledMarket.DayAhead, day);

    public Task<IReadOnlyList<ChargeTotal>> Totals(Actor actor, SettledMarket market, OperatingDay day) => store.Read<IReadOnlyList<ChargeTotal>>(async db =>
    {
        var stored = await db.LatestStatements(market, day).VisibleTo(actor).Select(statement => statement.Totals).ToListAsync();
        return [.. stored.SelectMany(StoredJson.Read<List<ChargeTotal>>).Where(total => total.Lines > 0).OrderBy(total => total.Qse)];
    });

    /// <summary>A QSE's calculated amounts by day and charge type, from a day on.</summary>
    public Task<IReadOnlyList<DayCharge>> ByDay(Actor actor, QseCode qse, OperatingDay first)
    {
        actor.MustRead(qse);
        return store.Read<IReadOnlyList<DayCharge>>(async db =>
        {
            var stored = await db.LatestStatements().VisibleTo(actor).Where(each => each.Qse == qse && each.Day >= first).Select(each => new { each.Day, each.Totals }).ToListAsync();
            return [.. stored.SelectMany(each => StoredJson.Read<List<ChargeTotal>>(each.Totals), (each, total) => new DayCharge(each.Day, total.Charge, total.Calculated))];
        });
    }

    public Task<Statement> Open(Actor actor, long id) => store.Read(db => Open(db, actor, id));

    internal async Task<Statement> Open(PortalDbContext db, Actor actor, long id)
    {
        var record = await db.Statements().VisibleTo(actor).FirstOrDefaultAsync(statement => statement.Id == id) ?? throw new NotFoundException("statement");
        var versions = await db.Summaries(db.Statements().Where(statement => statement.Day == record.Day && statement.Market == record.Market && statement.Qse == record.Qse));
        var loaded = await reference.Read(db);
        var rulebook = new Rulebook(record.Profile, loaded.Rulebook.Changes);
        return new Statement(record, [.. versions.Reverse()], rulebook.For(record.Day))
        {
            QseName = loaded.Registry.Find(record.Qse)?.Name,
            Corrections = [.. (await db.Corrections(record.Day, record.CorrectedThrough)).Where(correction => correction.Value.Place.Qse == record.Qse)],
        };
    }
}
