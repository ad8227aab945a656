using Microsoft.AspNetCore.Routing;
using Portal.Application.ApiAccess;

namespace Portal.Web.Tests.Api;

public sealed class RouteWalkTests : BusyMarket
{
    private const string Item = "items/drrs-offer/2026-12-26";

    private static readonly string Offers = Batch(Offer("PECAN_GT2", 40, day: "2026-12-26"));
    private static readonly (string, string) AsRead = ("If-Match", "\"2.1\"");

    private static readonly Visit[] Visits =
    [
        new("GET key", 200, "QPECAN"),
        new("GET products", 200),
        new("GET products/cop", 200),
        new("GET items?product=drrs-offer&day=2026-12-26", 200, "PECAN_GT2"),
        new($"GET {Item}?key=PECAN_GT2", 404, "PECAN_GT2"),
        new($"GET {Item}/history?key=PECAN_GT2", 200, "Offer Price"),
        new($"PATCH {Item}?key=PECAN_GT2", 422) { Body = $$"""{ "hours": {{Hours(41)}} }""" },
        new($"DELETE {Item}?key=PECAN_GT2", 422),
        new("POST submissions", 422) { Body = Offers },
        new("POST submissions/check", 422) { Body = Offers },
        new("POST uploads", 422) { Body = OfferFile },
        new("POST uploads/check", 422) { Body = OfferFile },
        new("GET receipts", 200, "offers.csv"),
        new("GET receipts/1", 404, "PECAN_GT2"),
        new("GET receipts/1/file", 404, "PECAN_GT2"),
        new("GET trades?day=2026-12-26", 200, "12.5"),
        new("GET trades/awaiting", 200, "QCALIC"),
        new($"GET {Trade}?{TradeKey}", 404, "12.5"),
        new($"POST {Trade}/confirm?{TradeKey}", 404),
        new($"POST {Trade}/decline?{TradeKey}", 404),
        new($"POST {Trade}/withdraw?{TradeKey}", 404),
        new("GET positions?day=2026-12-26&limit=1000", 200, "\"soldMw\":12.5"),
        new("GET awards?day=2026-12-16", 200, "CHEAP"),
        new("GET awards/reasons?day=2026-12-16", 200, "CHEAP"),
        new("GET prices/energy?day=2026-12-16", 200),
        new("GET prices/capacity?day=2026-12-16", 200),
        new("GET prices/flags?day=2026-12-16", 200),
        new("GET statements", 200, "-3000"),
        new("GET statements/{own}", 404, "-3000"),
        new("GET statements/{own}/lines", 404, "-3000"),
        new("GET statements/{own}/lines/1", 404, "-3000"),
        new("GET statements/{own}/file?format=csv", 404, "QPECAN"),
        new("GET statements/{own}/file?format=xml", 404, "QPECAN"),
        new("GET invoices", 200, "-3000"),
        new("GET invoices/{invoice}", 404, "-3000"),
        new("GET invoices/{invoice}/file", 404, "QPECAN"),
        new("GET disputes/file", 422, "Ten MW"),
        new("GET disputes", 200, "DAESAMT"),
        new("GET disputes/1", 404, "Ten MW"),
        new("GET disputes/1/attachments/1", 404, "110 MW"),
        new("POST disputes", 404) { Body = Claim },
        new("POST disputes/1/messages", 404) { Body = """{ "text": "Hello." }""" },
        new("POST disputes/1/resubmit", 404) { Body = Claim },
        new("POST disputes/1/accept-exceptions", 404),
        new("POST disputes/1/refuse-exceptions", 404),
        new("POST disputes/1/adr", 404),
        new("POST disputes/1/withdraw", 404),
        new("GET ffss/rfps", 200),
        new("GET ffss/rfps/1", 200),
        new("GET ffss/rfps/1/awards", 200),
        new("GET ffss/rfps/1/bids", 200, "9876.54"),
        new("GET ffss/bids/1", 404, "9876.54"),
        new("GET ffss/bids/1/attachments/2", 404, "Full tank"),
        new("POST ffss/rfps/1/bids", 422) { Body = Bid },
        new("POST ffss/rfps/1/bids/check", 422) { Body = Bid },
        new("POST ffss/bids/1/answer", 404) { Body = """{ "text": "Yes." }""" },
        new("POST ffss/bids/1/withdraw", 404),
        new("GET notices", 200, "QCALIC"),
    ];

    [Fact]
    public async Task Every_route_keeps_out_another_QSE_a_viewer_a_key_of_another_area_and_a_stranger()
    {
        var uncovered = Routes.Where(route => !Visits.Any(visit => visit.Reaches(route))).Select(route => route.DisplayName);
        Assert.Empty(uncovered);

        // One trade stands confirmed, so that there is a position to hide; another awaits an answer.
        (await Call($"POST {Trade}/confirm?{TradeKey}", null, ("If-Match", "1.0"))).Is(200);
        (await Call(Counterparty, $"PATCH items/as-trade/2026-12-26?{TradeKey}", """{ "hours": [{ "hour": "19", "values": { "MW": 5 } }] }""")).Is(200);
        var (outsider, viewer, stranger) = (Client(await KeyOf(Third)), Client(await KeyOf(Pecan, canSubmit: false)), Client());
        var narrow = new Dictionary<ApiAreas, HttpClient>();
        foreach (var area in ApiAreas.All.Each())
            narrow[area] = Client(await KeyOf(Pecan, areas: ApiAreas.All & ~area));
        var (before, faults) = (await OwnView(), new List<string>());

        foreach (var visit in Visits)
        {
            await Expect("no key", stranger, visit, answer => answer.Status == 401);
            await Expect("a viewer", viewer, visit, answer => visit.IsRead ? answer.Status == 200 && answer.Text.Contains(visit.Secret ?? "") : answer.Status == 403);
            await Expect("another QSE", outsider, visit, answer => answer.Status == visit.Outsider && (visit.Secret is null || !answer.Text.Contains(visit.Secret)));
            if (visit.Area != ApiAreas.None)
                await Expect("another area", narrow[visit.Area], visit, answer => answer.Status == 403);
        }

        Assert.Equal(before, await OwnView());

        // The same requests reach their use cases for the owner, so the refusals above were for who asked.
        foreach (var visit in Visits.Where(visit => !visit.IsRead))
            await Expect("the owner", Own, visit, answer => visit.Outsider == 422 ? answer.Status == 200 : answer.Status is 200 or 201 or 412 or 422);
        Assert.True(faults.Count == 0, string.Join('\n', faults));

        async Task Expect(string who, HttpClient client, Visit visit, Func<Answer, bool> holds)
        {
            var answer = await Send(client, visit);
            if (!holds(answer))
                faults.Add($"{visit.Line} with {who}: {answer.Status} {answer.Text}");
        }
    }

    private Task<Answer> Send(HttpClient client, Visit visit) =>
        Call(client, Numbered(visit.Line), visit.Body is null ? null : Numbered(visit.Body), visit.Line.StartsWith("POST trades") ? [AsRead] : []);

    private async Task<List<string>> OwnView()
    {
        var view = new List<string>();
        foreach (var visit in Visits.Where(visit => visit.IsRead))
            view.Add((await Send(Own, visit)).Text);
        return view;
    }

    /// <param name="Line">A request about QPECAN's data.</param>
    /// <param name="Outsider">The status that another QSE gets for it.</param>
    /// <param name="Secret">What QPECAN's answer holds and the outsider's must not; none where the data is public.</param>
    private sealed record Visit(string Line, int Outsider, string Secret = null)
    {
        public string Body { get; init; }

        public bool IsRead => Line.StartsWith("GET");

        public ApiAreas Area => Segments[0] switch
        {
            "key" or "products" => ApiAreas.None,
            "statements" or "invoices" or "disputes" => ApiAreas.Settlement,
            "ffss" => ApiAreas.FirmFuel,
            "notices" => ApiAreas.Notices,
            _ => ApiAreas.Scheduling,
        };

        private string[] Segments => Line.Split(' ', '?')[1].Split('/');

        public bool Reaches(RouteEndpoint route)
        {
            var pattern = route.RoutePattern.RawText.Split('/', StringSplitOptions.RemoveEmptyEntries)[2..];
            return Line.StartsWith(MethodOf(route)) && pattern.Length == Segments.Length && pattern.Zip(Segments).All(pair => pair.First[0] == '{' || pair.First == pair.Second);
        }
    }
}
