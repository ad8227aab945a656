using Microsoft.AspNetCore.Http.HttpResults;
using Portal.Application.Disputes;
using Portal.Application.Settlement;
using Portal.Application.WebService;

namespace Portal.Web.Api.V1;

internal static class DisputeEndpoints
{
    private delegate Task Move(DisputeDesk desk, Actor actor, long number, string text);

    public static void Map(RouteGroupBuilder api)
    {
        api.MapGet("/disputes", List).Named("listDisputes", "List disputes, newest first");
        api.MapGet("/disputes/file", Download).Named("downloadDisputes", "Download the list in ERCOT's XML layout").GivesFile();
        api.MapPost("/disputes", File).Named("fileDispute", "File a dispute").TakesAttachments().CanReject();
        var dispute = api.MapGroup("/disputes/{number}");
        dispute.MapGet("", Get).Named("getDispute", "Get a dispute with its thread");
        dispute.MapPost("/messages", Write).Named("writeOnDispute", "Write to staff, or answer a request for data").TakesAttachments();
        dispute.MapPost("/resubmit", Resubmit).Named("resubmitDispute", "Send a rejected dispute again").TakesAttachments().CanReject();
        dispute.MapPost("/withdraw", Making((desk, actor, number, text) => desk.Withdraw(actor, number, text))).Named("withdrawDispute", "Withdraw a dispute");
        dispute.MapPost("/accept-exceptions", Making((desk, actor, number, text) => desk.AnswerExceptions(actor, number, accepts: true, text)))
            .Named("acceptExceptions", "Accept a grant with exceptions");
        dispute.MapPost("/refuse-exceptions", Making((desk, actor, number, text) => desk.AnswerExceptions(actor, number, accepts: false, text)))
            .Named("refuseExceptions", "Refuse a grant with exceptions");
        dispute.MapPost("/adr", Making((desk, actor, number, text) => desk.StartAdr(actor, number, text))).Named("startAdr", "Start Alternative Dispute Resolution");
        dispute.MapGet("/attachments/{attachment}", Attachment).Named("downloadDisputeAttachment", "Download a dispute's attachment").GivesFile();
    }

    private static async Task<PageJson<DisputeSummaryJson>> List([AsParameters] Paging paging, Caller caller, DisputeFiles files) =>
        paging.Of(await files.List(caller.Actor, caller.Qse), DisputeSummaryJson.Of);

    private static async Task<FileContentHttpResult> Download(Caller caller, SettlementDownloads downloads) => (await downloads.Disputes(caller.Actor, caller.Qse)).ToResult();

    private static async Task<DisputeJson> Get(long number, Caller caller, DisputeFiles files) => DisputeJson.Of(await files.Open(caller.Actor, number));

    private static async Task<Results<Created<FiledJson>, JsonHttpResult<RejectionJson>>> File(NewDisputeJson claim, Caller caller, Statements statements, DisputeDesk desk)
    {
        var (number, findings) = await Send(claim, null, caller, statements, desk);
        return number is { } filed ? TypedResults.Created($"{JsonApi.Root}/disputes/{filed}", new FiledJson(filed, findings.NotChecked(), findings.Judged())) : Answers.Rejection(findings);
    }

    private static async Task<Results<Ok<FiledJson>, JsonHttpResult<RejectionJson>>> Resubmit(long number, NewDisputeJson claim, Caller caller, Statements statements, DisputeDesk desk)
    {
        var (filed, findings) = await Send(claim, number, caller, statements, desk);
        return filed is null ? Answers.Rejection(findings) : TypedResults.Ok(new FiledJson(number, findings.NotChecked(), findings.Judged()));
    }

    private static async Task<Filing> Send(NewDisputeJson claim, long? rejected, Caller caller, Statements statements, DisputeDesk desk) =>
        await desk.File(caller.Actor, claim.ToClaim(await statements.Open(caller.Actor, claim.Statement)), claim.Attachments.ToAttached(), rejected);

    private static async Task<DisputeJson> Write(long number, MessageJson message, Caller caller, DisputeDesk desk, DisputeFiles files)
    {
        await desk.Write(caller.Actor, number, message.Text, message.Attachments.ToAttached());
        return await Get(number, caller, files);
    }

    private static Delegate Making(Move move) => async (long number, RemarkJson? remark, Caller caller, DisputeDesk desk, DisputeFiles files) =>
    {
        await move(desk, caller.Actor, number, remark?.Text ?? "");
        return await Get(number, caller, files);
    };

    private static async Task<FileContentHttpResult> Attachment(long number, long attachment, Caller caller, DisputeFiles files) =>
        (await files.Attachment(caller.Actor, number, attachment)).ToResult();
}
