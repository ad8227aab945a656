using System.ComponentModel;
using Microsoft.AspNetCore.Http.HttpResults;
using Portal.Application.Settlement;
using Portal.Application.WebService;

namespace Portal.Web.Api.V1;

internal static class StatementEndpoints
{
    public static void Map(RouteGroupBuilder api)
    {
        api.MapGet("/statements", List).Named("listStatements", "List statements, newest day first");
        var statement = api.MapGroup("/statements/{number}");
        statement.MapGet("", Get).Named("getStatement", "Get a statement's totals by charge type");
        statement.MapGet("/lines", Lines).Named("listStatementLines", "List a statement's lines");
        statement.MapGet("/lines/{line}", Explain).Named("explainStatementLine", "Explain a line, down to its inputs");
        statement.MapGet("/file", Download).Named("downloadStatement", "Download a statement").GivesFile();
        api.MapGet("/invoices", ListInvoices).Named("listInvoices", "List invoices, newest first");
        api.MapGet("/invoices/{number}", GetInvoice).Named("getInvoice", "Get an invoice with its statements");
        api.MapGet("/invoices/{number}/file", DownloadInvoice).Named("downloadInvoice", "Download an invoice in ERCOT's XML layout").GivesFile();
    }

    /// <summary>A statement never changes, so its lines keep their numbers, from 1.</summary>
    public static StatementLine Line(this Statement statement, int number) =>
        number >= 1 && number <= statement.Lines.Count ? statement.Lines[number - 1] : throw new NotFoundException("statement line");

    private static async Task<PageJson<StatementSummaryJson>> List(
        [Description("Only this Operating Day.")] OperatingDay? day, [AsParameters] Paging paging, Caller caller, Statements statements) =>
        paging.Of(await (day is { } one ? statements.OfDay(caller.Actor, one) : statements.OfQse(caller.Actor, caller.Qse)), StatementSummaryJson.Of);

    private static async Task<StatementJson> Get(long number, Caller caller, Statements statements)
    {
        var statement = await statements.Open(caller.Actor, number);
        var charges = statement.Totals.Select(total => ChargeJson.Of(total, statement.Rules));
        return new StatementJson(StatementSummaryJson.Of(statement.Summary), [.. charges]);
    }

    private static async Task<PageJson<StatementLineJson>> Lines(
        long number, [Description("Only this charge type, such as DAESAMT.")] string? chargeType,
        [AsParameters] Paging paging, Caller caller, Statements statements)
    {
        var statement = await statements.Open(caller.Actor, number);
        var wanted = statement.Lines.Index()
            .Where(line => chargeType is null || line.Item.Charge.Code.Equals(chargeType, StringComparison.OrdinalIgnoreCase));
        return paging.Of(wanted, line => StatementLineJson.Of(statement, line.Index + 1, line.Item));
    }

    private static async Task<ExplanationJson> Explain(long number, int line, Caller caller, Statements statements)
    {
        var statement = await statements.Open(caller.Actor, number);
        return ExplanationJson.Of(statement, line, statement.Line(line));
    }

    private static async Task<FileContentHttpResult> Download(
        long number, [Description("pdf, xlsx, xml in ERCOT's layout, or csv for the determinants that the settle command reads.")] string format,
        Caller caller, Statements statements, SettlementDownloads downloads)
    {
        var statement = await statements.Open(caller.Actor, number);
        return format switch
        {
            "pdf" => StatementFiles.Pdf(statement).ToResult(),
            "xlsx" => (await StatementFiles.Workbook(statement)).ToResult(),
            "xml" => (await downloads.Statement(caller.Actor, number)).ToResult(),
            "csv" => StatementFiles.Determinants(statement).ToResult(),
            _ => throw new BadInputException($"format is {Say.Quoted(format)}. Give pdf, xlsx, xml or csv."),
        };
    }

    private static async Task<PageJson<InvoiceSummaryJson>> ListInvoices([AsParameters] Paging paging, Caller caller, Invoices invoices) =>
        paging.Of(await invoices.Of(caller.Actor, caller.Qse), InvoiceSummaryJson.Of);

    private static async Task<FileContentHttpResult> DownloadInvoice(long number, Caller caller, SettlementDownloads downloads) =>
        (await downloads.Invoice(caller.Actor, number)).ToResult();

    private static async Task<InvoiceJson> GetInvoice(long number, Caller caller, Invoices invoices)
    {
        var invoice = await invoices.Open(caller.Actor, number);
        return new InvoiceJson(InvoiceSummaryJson.Of(invoice.Summary), [.. invoice.Statements.Select(StatementSummaryJson.Of)]);
    }
}
