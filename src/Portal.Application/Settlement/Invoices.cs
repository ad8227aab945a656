namespace Portal.Application.Settlement;

/// <summary>One QSE's net invoice of a day. A negative <paramref name="Net"/> is paid to the QSE.</summary>
public sealed record InvoiceSummary(long Id, QseCode Qse, LocalDate Date, LocalDate DueOn, decimal Net, int Statements);

public sealed record Invoice(InvoiceSummary Summary, IReadOnlyList<StatementSummary> Statements);

/// <summary>The invoices that were issued: a QSE's own, and for staff everyone's.</summary>
[UseCase]
public sealed class Invoices(Store store)
{
    private const int DaysOfEveryones = 31;

    /// <summary>A QSE's invoices, newest first; with no QSE, the last month's of every QSE that the actor may see.</summary>
    public Task<IReadOnlyList<InvoiceSummary>> Of(Actor actor, QseCode qse)
    {
        actor.MustRead(qse);
        var first = OperatingDay.Of(store.Now).Date.PlusDays(-DaysOfEveryones);
        return store.Read<IReadOnlyList<InvoiceSummary>>(async db =>
            await Summaries(qse.IsNone ? Visible(db, actor).Where(invoice => invoice.Date >= first) : Visible(db, actor).Where(invoice => invoice.Qse == qse)).ToListAsync());
    }

    public Task<Invoice> Open(Actor actor, long id) => store.Read(async db =>
    {
        var summary = await Summaries(Visible(db, actor).Where(invoice => invoice.Id == id)).FirstOrDefaultAsync() ?? throw new NotFoundException("invoice");
        var lines = db.Set<InvoiceLineRecord>().Where(line => line.InvoiceId == id);
        return new Invoice(summary, await db.Summaries(db.Statements().Where(statement => lines.Any(line => line.StatementId == statement.Id))));
    });

    private static IQueryable<InvoiceRecord> Visible(PortalDbContext db, Actor actor) =>
        db.Set<InvoiceRecord>().Where(invoice => actor.IsStaff || (actor.IsQseUser && invoice.Qse == actor.Qse));

    private static IQueryable<InvoiceSummary> Summaries(IQueryable<InvoiceRecord> invoices) => invoices.OrderByDescending(invoice => invoice.Date).ThenBy(invoice => invoice.Qse)
        .Select(invoice => new InvoiceSummary(invoice.Id, invoice.Qse, invoice.Date, invoice.DueOn, invoice.Net, invoice.Lines.Count));
}
