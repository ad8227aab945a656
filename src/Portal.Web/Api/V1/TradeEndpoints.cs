using System.ComponentModel;
using Microsoft.AspNetCore.Mvc;
using Portal.Application.Trades;
using Portal.Market.Trades;
using Portal.Web.Commands;

namespace Portal.Web.Api.V1;

internal sealed record TradeHourJson(
    Hour Hour, TradeState State, bool IsOpen, Instant? ClosesAt, IReadOnlyDictionary<string, Cell>? BuyerReports, IReadOnlyDictionary<string, Cell>? SellerReports);

internal sealed record TradeJson(
    string Product, string Key, OperatingDay OperatingDay, QseCode Buyer, QseCode Seller,
    [property: Description("Changes with either party's report. Send it as If-Match.")] string Version,
    bool AwaitsYou, IReadOnlyList<TradeHourJson> Hours)
{
    public static string VersionOf(Trade trade) => $"{trade.ReportOf(trade.Id.Buyer).Version}.{trade.ReportOf(trade.Id.Seller).Version}";

    public static TradeJson Of(Trade trade, QseCode party)
    {
        var id = trade.Id;
        return new TradeJson(
            id.Product.Code, $"{id.Key}", id.Day, id.Buyer, id.Seller, VersionOf(trade), trade.PutTo(party).Count > 0,
            [.. trade.Hours.Select(hour => new TradeHourJson(hour.Hour, hour.State, hour.IsOpen, hour.Closes, Values(hour.Buyer), Values(hour.Seller)))]);

        IReadOnlyDictionary<string, Cell>? Values(HourRow? row) => row is null ? null : HourJson.ValuesOf(row, id.Product);
    }
}

internal sealed record TradeMoveJson(TradeJson Trade, IReadOnlyList<FindingJson> Findings);

/// <summary>A trade is reported and amended as an item of its product. These show both sides, and answer the counterparty.</summary>
internal static class TradeEndpoints
{
    private delegate Task<IReadOnlyList<Finding>> Move(TradeDesk desk, Actor actor, Trade shown);

    public static void Map(RouteGroupBuilder api)
    {
        api.MapGet("/trades", List).Named("listTrades", "List a day's trades, with both parties' reports")
            .WithDescription("To report or amend a trade, submit an item of its product.");
        api.MapGet("/trades/awaiting", Awaiting).Named("listAwaitingTrades", "List the trades that await you, on any day");
        var trade = api.MapGroup("/trades/{product}/{day}");
        trade.MapGet("", Get).Named("getTrade", "Get a trade");
        trade.MapPost("/confirm", Making((desk, actor, shown) => desk.Confirm(actor, shown))).Named("confirmTrade", "Confirm the counterparty's terms");
        trade.MapPost("/decline", Making((desk, actor, shown) => desk.Decline(actor, shown))).Named("declineTrade", "Decline the counterparty's terms");
        trade.MapPost("/withdraw", Making((desk, actor, shown) => desk.Withdraw(actor, shown))).Named("withdrawTrade", "Withdraw your open hours");
    }

    private static async Task<PageJson<TradeJson>> List(OperatingDay day, [AsParameters] Paging paging, Caller caller, TradeBlotter blotter) =>
        Page(await blotter.On(caller.Actor, caller.Qse, day), paging, caller);

    private static async Task<PageJson<TradeJson>> Awaiting([AsParameters] Paging paging, Caller caller, TradeBlotter blotter) =>
        Page(await blotter.Awaiting(caller.Actor, caller.Qse), paging, caller);

    private static async Task<TradeJson> Get([AsParameters] ItemAddress address, Caller caller, TradeBlotter blotter, HttpResponse response)
    {
        var trade = TradeJson.Of(await Find(address, caller, blotter), caller.Qse);
        response.Headers.ETag = $"\"{trade.Version}\"";
        return trade;
    }

    /// <summary>The version is required: without it, one could confirm terms that one never saw.</summary>
    private static Delegate Making(Move move) => async (
        [AsParameters] ItemAddress address, [FromHeader(Name = "If-Match"), Description("Required: the trade's version as you read it.")] string? ifMatch,
        Caller caller, TradeBlotter blotter, TradeDesk desk, HttpResponse response) =>
    {
        var shown = await Find(address, caller, blotter);
        if (ifMatch is null)
            throw new BadInputException("Send the trade's version as If-Match, so that you act on the terms that you read.", StatusCodes.Status428PreconditionRequired);
        if (ifMatch.Trim('"') != TradeJson.VersionOf(shown))
            throw new BadInputException("The trade has changed since you read it, so nothing was done. Read it again.", StatusCodes.Status412PreconditionFailed);
        var findings = await move(desk, caller.Actor, shown);
        return new TradeMoveJson(await Get(address, caller, blotter, response), findings.Judged());
    };

    private static Task<Trade> Find(ItemAddress address, Caller caller, TradeBlotter blotter) =>
        blotter.Find(caller.Actor, caller.Qse, TradeId.Of(address.Of(caller)) ?? throw new NotFoundException("trade"));

    private static PageJson<TradeJson> Page(List<Trade> trades, Paging paging, Caller caller) => paging.Of(
        trades.OrderBy(trade => trade.Id.Day).ThenBy(trade => $"{trade.Id.Product} {trade.Id.Key}", StringComparer.Ordinal), trade => TradeJson.Of(trade, caller.Qse));
}
