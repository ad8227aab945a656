using Portal.Application.Notices;
using Portal.Application.Timeline;
using Portal.Market.Statements;

namespace Portal.Application.Settlement;

/// <summary>9.6: each Business Day, one net invoice for each QSE's statements that no invoice has billed yet.</summary>
[UseCase]
internal sealed class InvoiceStep : TimelineStep
{
    public override string Name => "invoices";

    public override string Title => "Invoices";

    public override int Order => 30;

    public override IEnumerable<Instant> Due(DayRules rules) => new SettlementCalendar(rules).InvoiceRun is { } run ? [run] : [];

    public override async Task<string> Run(Change change, DayRules rules, Instant due)
    {
        // After downtime an invoice is not backdated, which would take away the days to pay it: the latest run bills everything.
        if (OperatingDay.Of(change.Now) > rules.Day)
            return "The day had passed, so its statements go on the next invoice.";

        // Every run bills all that there is, and writes take turns, so what waits is what was numbered since.
        var lastBilled = await change.Db.Set<InvoiceLineRecord>().MaxAsync(line => (long?)line.StatementId) ?? 0;
        var waiting = await change.Db.Statements().Where(statement => statement.Id > lastBilled)
            .Select(statement => new { statement.Id, statement.Qse, statement.Billed }).ToListAsync();
        var invoices = waiting.GroupBy(statement => statement.Qse).OrderBy(own => own.Key).Select(own => new InvoiceRecord
        {
            Qse = own.Key,
            Date = rules.Day.Date,
            DueOn = new SettlementCalendar(rules).InvoiceDue,
            Net = own.Sum(statement => statement.Billed),
            Lines = [.. own.Select(statement => new InvoiceLineRecord { StatementId = statement.Id })],
        }).ToList();
        change.Db.AddRange(invoices);
        await change.Db.SaveChangesAsync();

        foreach (var invoice in invoices)
        {
            var (size, dueOn) = (Say.Dollars(Math.Abs(invoice.Net)), new OperatingDay(invoice.DueOn));
            var text = invoice.Net switch { > 0 => $"You owe {size}, due {dueOn}.", < 0 => $"You are owed {size}, due {dueOn}.", _ => "Nothing is due." };
            change.Audit("invoice.issue", invoice.Qse, $"Invoice {invoice.Id}: net {Say.Dollars(invoice.Net)}, due {dueOn}.");
            change.Tell(invoice.Qse, new Notice($"Invoice of {rules.Day}", text, $"invoices/{invoice.Id}"));
            change.Signal(Statements.Topic, invoice.Qse);
        }

        return invoices.Count == 0 ? "There was nothing to bill." : $"{Say.Count(invoices.Count, "invoice")} issued.";
    }
}
