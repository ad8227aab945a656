using System.Net.Http.Headers;
using Portal.Web.Api;

namespace Portal.Web.Tests.Api;

public sealed class ItemApiTests : ApiTest
{
    [Fact]
    public async Task One_rejected_item_makes_a_problem_with_findings_and_the_other_item_stands()
    {
        var answer = await Call("POST submissions", Batch(Offer("pecan_gt1", 45), Offer("PECAN_GT2", 45, price: 149.99m)));

        answer.Is(422, """{ "receipt": 1, "accepted": 1, "rejected": 1, "items": [{ "key": "PECAN_GT1", "status": "accepted" }, { "status": "rejected" }] }""");
        Assert.Equal("application/problem+json", answer.Response.Content.Headers.ContentType.MediaType);
        Assert.Contains(answer.Json["findings"].AsArray(), finding => $"{finding["rule"]} {finding["key"]} {finding["hour"]} {finding["field"]}" == "drrs.offer-floor PECAN_GT2 18 Offer Price");
        (await Call("GET items?product=drrs-offer&day=2026-12-16")).Is(200, """{ "items": [{ "key": "PECAN_GT1" }] }""");
        (await Call("GET receipts/1")).Is(200, """{ "receipt": { "sentBy": "System 1 (API key)", "channel": "api", "receivedAt": "2026-12-15T08:00:00-06:00" } }""");
    }

    [Fact]
    public async Task Validating_stores_nothing()
    {
        (await Call("POST submissions/check", Batch(Offer("PECAN_GT2", 45)))).Is(200, """{ "receipt": null, "accepted": 1 }""");

        (await Call("GET receipts")).Is(200, """{ "total": 0 }""");
        (await Call($"GET {Gt2}")).Is(404);
    }

    [Fact]
    public async Task Of_two_edits_of_one_version_only_one_is_taken()
    {
        await Call("POST submissions", Batch(Offer("PECAN_GT2", 45)));
        var read = ("If-Match", (await Call($"GET {Gt2}")).Response.Headers.ETag.Tag);

        var answers = await Task.WhenAll(Call($"PATCH {Gt2}", $$"""{ "hours": {{Hours(10)}} }""", read), Call($"PATCH {Gt2}", $$"""{ "hours": {{Hours(20)}} }""", read));

        Assert.Equal([200, 412], answers.Select(answer => answer.Status).Order());
        (await Call($"DELETE {Gt2}", null, read)).Is(412);
        (await Call("GET items/drrs-offer/2026-12-16/history?key=PECAN_GT2&offset=1&limit=2"))
            .Is(200, """{ "total": 4, "nextOffset": 3, "items": [{ "version": 3, "status": "rejected" }, { "version": 2, "status": "accepted" }] }""");
    }

    [Fact]
    public async Task The_repeated_hour_is_taken_on_the_long_day_alone()
    {
        var body = $$"""{ "hours": {{Hours(45, hour: "2R")}} }""";
        (await Call($"PATCH {Gt2}", body)).Is(422);
        Market.Clock.Set(new OperatingDay(2027, 11, 5).Start);

        (await Call("PATCH items/drrs-offer/2027-11-07?key=PECAN_GT2", body)).Is(200);
        (await Call("GET items/drrs-offer/2027-11-07?key=PECAN_GT2")).Is(200, """{ "hours": [{ "hour": "2R" }] }""");
    }

    [Fact]
    public async Task A_body_that_cannot_be_read_is_refused_with_its_place_and_stores_nothing()
    {
        var good = Batch(Offer("PECAN_GT2", 45));
        (string Body, string Detail)[] cases =
        [
            ("{\n \"items\": [,] }", "The body is not JSON: it goes wrong at line 2, character 12."),
            ("", "The request needs a JSON body."),
            ("null", "The request needs a JSON body."),
            ("{}", "$ lacks 'items'."),
            ("""{ "items": null }""", "$.items cannot be null."),
            ("""{ "items": 3 }""", "$.items must be an array."),
            ("""{ "items": [] }""", "$.items is empty."),
            ("""{ "items": [null] }""", "$.items cannot hold a null."),
            (good.Replace("\"hours\"", "\"huors\""), "$.items[0].huors is not a field"),
            (good.Replace("\"18\"", "18"), "$.items[0].hours[0].hour must be an hour ending in quotes"),
            (good.Replace("2026-12-16", "12/16/2026"), "$.items[0].operatingDay must be a date such as 2026-12-16."),
            (good.Replace("\"PECAN_GT2\"", "2"), "$.items[0].key holds the wrong kind of value."),
            (good.Replace("drrs-offer", "drrs"), "$.items[0].product: 'drrs' is not a product's code."),
            (good.Replace("\"MW\"", "\"Megawatts\""), "$.items[0].hours[0].values has 'Megawatts', which is not a column"),
            (good.Replace("\"MW\": 45", "\"MW\": 45, \"MW\": 46"), "$.items[0].hours[0].values.MW is given twice."),
            (good.Replace("45", "1e99"), "$.items[0].hours[0].values.MW must be a number below a billion"),
            (good.Replace("\"hours\"", "\"cancel\": true, \"hours\""), "$.items[0] needs either hours or"),
            (Batch(Offer("PECAN_GT2", 45), Offer("PECAN_GT2", 46)), "$.items has 'DRRS offer PECAN_GT2 2026-12-16' more than once."),
        ];

        await Assert.AllAsync(cases, async each => Assert.StartsWith(each.Detail, (await Call("POST submissions", each.Body)).Is(400).Detail));
        (await Call("GET receipts")).Is(200, """{ "total": 0 }""");
    }

    [Fact]
    public async Task An_address_that_cannot_be_read_is_a_problem_that_says_why()
    {
        (string Line, int Status, string Detail)[] cases =
        [
            ("GET awards", 400, "Add the query parameter day."),
            ("GET awards?day=tomorrow", 400, "day is 'tomorrow'. Give a date such as 2026-12-16."),
            ("GET items/cop/2026-13-01", 400, "day is '2026-13-01'. Give a date"),
            ("GET receipts/first", 400, "number is 'first'. Give a whole number."),
            ("GET receipts?limit=1001", 400, "limit is 1001."),
            ("GET receipts?offset=-1", 400, "offset is -1."),
            ("GET products/plan", 404, "'plan' is not a product's code."),
            ("GET trades/cop/2026-12-16", 404, "There is no such trade"),
            ("GET nothing", 404, "There is no such route."),
            ("PUT submissions", 405, "No route takes PUT at this address."),
            ("POST uploads", 422, "upload"),
        ];

        await Assert.AllAsync(cases, async each => Assert.StartsWith(each.Detail, (await Call(each.Line)).Is(each.Status).Detail));
    }

    [Fact]
    public async Task A_body_must_be_JSON_and_within_the_limit()
    {
        foreach (var type in new[] { "application/x-www-form-urlencoded", "application/json; charset=utf8" })
        {
            var refused = await Own.PostAsync("/api/v1/submissions", new StringContent("{}", MediaTypeHeaderValue.Parse(type)), Cancellation);
            Assert.Contains("UTF-8", new Answer(refused, await refused.Content.ReadAsStringAsync(Cancellation)).Is(415).Detail);
        }

        var largest = Batch(Offer("PECAN_GT2", 45)).PadRight(JsonApi.LargestBody);
        (await Call("POST submissions", largest)).Is(200);
        Assert.Contains("10 MB", (await Call("POST submissions", largest + " ", ("Expect", "100-continue"))).Is(413).Detail);
        (await Call("POST submissions", largest + " ", ("Expect", "100-continue"), ("Idempotency-Key", "large"))).Is(413);
    }
}
