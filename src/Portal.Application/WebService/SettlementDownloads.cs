using Portal.Application.Disputes;
using Portal.Application.Files;
using Portal.Application.Settlement;
using Portal.Formats.Xml.Settlement;
using Portal.Market.Disputes;

namespace Portal.Application.WebService;

/// <summary>Statements, invoices and disputes in ERCOT's XML layouts, for whoever may open them.</summary>
[UseCase]
public sealed class SettlementDownloads(Store store, ReferenceData reference, Statements statements, Invoices invoices, DisputeFiles disputes)
{
    private const string ContentType = "application/xml";

    public async Task<Download> Statement(Actor actor, long id)
    {
        var statement = await statements.Open(actor, id);
        var (summary, lines) = (statement.Summary, statement.Lines.ToLookup(line => line.Charge, line => (line.Place, line.Amount)));
        var content = StatementXml.Write(
            await Registered(summary.Qse),
            Version(summary),
            summary.AsOf.InCentral().Date,
            statement.Totals.Select(total => new StatementCharge(total.Charge, total.Known, total.Billed, [.. lines[total.Charge]])
            {
                Section = total.Charge.Citation.In(statement.Rules),
            }),
            statement.Versions.Where(version => version.Version < summary.Version).Select(Version));
        return new Download($"statement-{id}-{summary.Day}.xml", ContentType, content);
    }

    public async Task<Download> Invoice(Actor actor, long id)
    {
        var (summary, billed) = await invoices.Open(actor, id);
        var heading = new InvoiceHeading(id, summary.Date, summary.DueOn, BusinessCalendar.Bank.Plus(summary.DueOn, 1), summary.Net);
        return new Download($"invoice-{id}.xml", ContentType, InvoiceXml.Write(await Registered(summary.Qse), heading, billed.Select(Version)));
    }

    /// <summary>One QSE's disputes, or with no QSE all that the actor may see.</summary>
    public async Task<Download> Disputes(Actor actor, QseCode qse)
    {
        var listed = new List<ListedDispute>();
        foreach (var summary in await disputes.List(actor, qse))
            listed.Add(await Listed(actor, await disputes.Open(actor, summary.Number)));
        return new Download("disputes.xml", ContentType, DisputeListXml.Write(listed));
    }

    private static StatementVersion Version(StatementSummary summary) =>
        new(summary.Id, summary.Kind, summary.IsResettlement, summary.Day, summary.Version, summary.Net, summary.Billed, summary.Invoice);

    private async Task<ListedDispute> Listed(Actor actor, DisputeFile file)
    {
        var (summary, dispute) = (file.Summary, file.Summary.Dispute);
        var disputed = (await store.Read(db => db.Summaries(db.Statements().Where(statement => statement.Id == dispute.Claim.Statement)))).Single();
        var resolving = dispute.Resolution is { } resolution ? file.Thread.LastOrDefault(entry => entry.What.Contains(resolution.Title(), StringComparison.OrdinalIgnoreCase)) : null;
        var paidBy = file.PaidBy.Where(statement => statement.Qse == summary.Qse).ToList();
        return new ListedDispute(summary.Number, await Registered(summary.Qse), dispute, disputed.Kind, summary.FiledAt.InCentral().Date)
        {
            InvoicedOn = disputed.Invoice is { } invoice ? (await invoices.Open(actor, invoice)).Summary.Date : null,
            ResolvedOn = resolving?.At.InCentral().Date,
            ClosedOn = dispute.Awaiting == Awaiting.Nothing ? file.Thread[^1].At.InCentral().Date : null,
            Paid = paidBy.Count == 0 ? null : -paidBy.Sum(statement => statement.Billed),
            HasAttachments = file.Thread.Any(entry => entry.Attachments.Count > 0),
        };
    }

    private async Task<Qse> Registered(QseCode qse) => (await store.Read(reference.Read)).Registry.Find(qse) ?? new Qse(qse);
}
