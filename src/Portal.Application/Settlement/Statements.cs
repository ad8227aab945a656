namespace Portal.Application.Settlement;

/// <summary>The statements that were issued: a QSE's own, and for staff everyone's.</summary>
[UseCase]
public sealed class Statements(Store store, ReferenceData reference)
{
    /// <summary>The <see cref="Signal"/> that a statement was issued.</summary>
    public const string Topic = "statements";

    /// <summary>Every version of a QSE's statements, newest day first.</summary>
    public Task<IReadOnlyList<StatementSummary>> OfQse(Actor actor, QseCode qse)
    {
        actor.MustRead(qse);
        return store.Read(db => Summaries(Visible(db.Statements(), actor).Where(statement => statement.Qse == qse)));
    }

    /// <summary>Every version of a day's statements that the actor may see.</summary>
    public Task<IReadOnlyList<StatementSummary>> OfDay(Actor actor, OperatingDay day) =>
        store.Read(db => Summaries(Visible(db.Statements(), actor).Where(statement => statement.Day == day)));

    /// <summary>Each QSE's day totals by charge type, from its latest DAM statement. A charge type with no line has no total.</summary>
    public Task<IReadOnlyList<ChargeTotal>> DamTotals(Actor actor, OperatingDay day) => store.Read<IReadOnlyList<ChargeTotal>>(async db =>
    {
        var stored = await Visible(db.LatestStatements(StatementKind.Dam, day), actor).Select(statement => statement.Totals).ToListAsync();
        return [.. stored.SelectMany(StoredJson.Read<List<ChargeTotal>>).OrderBy(total => total.Qse)];
    });

    public Task<Statement> Open(Actor actor, long id) => store.Read(async db =>
    {
        var record = await Visible(db.Statements(), actor).FirstOrDefaultAsync(statement => statement.Id == id) ?? throw new NotFoundException("statement");
        var versions = await Summaries(db.Statements().Where(statement => statement.Day == record.Day && statement.Kind == record.Kind && statement.Qse == record.Qse));
        var rulebook = new Rulebook(record.Profile, (await reference.Read(db)).Rulebook.Changes);
        return new Statement(
            versions.Single(version => version.Id == id),
            [.. versions.Reverse()],
            StoredJson.Read<List<ChargeTotal>>(record.Totals),
            [.. ValueLines.Read(record.Amounts).Select(amount => new StatementLine(amount.Determinant, amount.Place, amount.Value))],
            ValueLines.Read(record.Determinants),
            rulebook.For(record.Day));
    });

    private static IQueryable<StatementRecord> Visible(IQueryable<StatementRecord> statements, Actor actor) =>
        statements.Where(statement => actor.IsStaff || (actor.IsQseUser && statement.Qse == actor.Qse));

    /// <summary>The query must hold every version of the statements that it holds.</summary>
    private static async Task<IReadOnlyList<StatementSummary>> Summaries(IQueryable<StatementRecord> statements)
    {
        var found = await statements
            .Select(each => new StatementSummary(each.Id, each.Kind, each.Qse, each.Day, each.Version, each.AsOf, each.Net, each.NotCalculated, false))
            .ToListAsync();
        return
        [
            .. found.OrderByDescending(each => each.Day).ThenBy(each => each.Qse).ThenByDescending(each => each.Version)
                .GroupBy(each => (each.Day, each.Qse, each.Kind))
                .SelectMany(versions => versions.Select((each, index) => each with { IsLatest = index == 0 })),
        ];
    }
}
