using Microsoft.AspNetCore.Http.HttpResults;
using Portal.Application.FirmFuel.Procurement;

namespace Portal.Web.Api.V1;

internal static class FirmFuelEndpoints
{
    public static void Map(RouteGroupBuilder api)
    {
        api.MapGet("/ffss/rfps", List).Named("listRfps", "List RFPs, the latest to close first");
        var rfp = api.MapGroup("/ffss/rfps/{number}");
        rfp.MapGet("", Get).Named("getRfp", "Get an RFP's terms");
        rfp.MapGet("/awards", Awards).Named("listRfpAwards", "List an RFP's awards, which are public");
        rfp.MapGet("/bids", Bids).Named("listBids", "List your bids on an RFP");
        rfp.MapPost("/bids", Submit).Named("submitBid", "Bid a Resource, or revise its bid").TakesAttachments().CanReject();
        rfp.MapPost("/bids/check", Check).Named("checkBid", "Validate a bid's terms, storing nothing").TakesAttachments().CanReject();
        var bid = api.MapGroup("/ffss/bids/{number}");
        bid.MapGet("", GetBid).Named("getBid", "Get a bid with its history");
        bid.MapPost("/withdraw", Withdraw).Named("withdrawBid", "Withdraw a bid before the close");
        bid.MapPost("/answer", Answer).Named("clarifyBid", "Answer a request for clarification").TakesAttachments();
        bid.MapGet("/attachments/{attachment}", Attachment).Named("downloadBidAttachment", "Download a bid's attachment").GivesFile();
    }

    private static async Task<PageJson<RfpJson>> List([AsParameters] Paging paging, Caller caller, RfpBoard board) => paging.Of(await board.List(caller.Actor), RfpJson.Of);

    private static async Task<RfpJson> Get(long number, Caller caller, RfpBoard board) => RfpJson.Of(await board.Open(caller.Actor, number));

    private static async Task<PageJson<FirmFuelAwardJson>> Awards(long number, [AsParameters] Paging paging, Caller caller, RfpBoard board) =>
        paging.Of((await board.Open(caller.Actor, number)).Awards, FirmFuelAwardJson.Of);

    private static async Task<PageJson<BidSummaryJson>> Bids(long number, [AsParameters] Paging paging, Caller caller, RfpBoard board) =>
        paging.Of((await board.Open(caller.Actor, number)).Bids, BidSummaryJson.Of);

    private static async Task<Results<Ok<FiledJson>, JsonHttpResult<RejectionJson>>> Submit(long number, NewBidJson bid, Caller caller, BidDesk desk)
    {
        var (lodged, findings) = await desk.Submit(caller.Actor, number, bid.Terms.ToTerms(), bid.Attachments.ToAttached());
        return lodged is { } taken ? TypedResults.Ok(new FiledJson(taken, findings.NotChecked(), findings.Judged())) : Answers.Rejection(findings);
    }

    private static async Task<Results<Ok<OutcomeJson>, JsonHttpResult<RejectionJson>>> Check(long number, NewBidJson bid, Caller caller, BidDesk desk, IClock clock)
    {
        var findings = (await desk.Checks(caller.Actor, number)).Check(bid.Terms.ToTerms(), clock.GetCurrentInstant());
        return findings.Any(finding => finding.IsError) ? Answers.Rejection(findings) : TypedResults.Ok(new OutcomeJson(null, 1, 0, findings.NotChecked(), findings.Judged(), []));
    }

    private static async Task<BidJson> GetBid(long number, Caller caller, RfpBoard board)
    {
        var file = await board.OpenBid(caller.Actor, number);
        return new BidJson(BidSummaryJson.Of(file.Summary), [.. file.History.Select(BidEntryJson.Of)], [.. file.Summary.Awards.Select(FirmFuelAwardJson.Of)]);
    }

    private static async Task<BidJson> Withdraw(long number, Caller caller, BidDesk desk, RfpBoard board)
    {
        await desk.Withdraw(caller.Actor, number);
        return await GetBid(number, caller, board);
    }

    private static async Task<BidJson> Answer(long number, MessageJson message, Caller caller, BidDesk desk, RfpBoard board)
    {
        await desk.Answer(caller.Actor, number, message.Text, message.Attachments.ToAttached());
        return await GetBid(number, caller, board);
    }

    private static async Task<FileContentHttpResult> Attachment(long number, long attachment, Caller caller, RfpBoard board) =>
        (await board.Attachment(caller.Actor, number, attachment)).ToResult();
}
