using Portal.Application.ApiAccess;
using Portal.Application.Storage;

namespace Portal.Web.Tests.Api;

public sealed class IdempotencyTests : ApiTest
{
    private static readonly (string, string) Once = ("Idempotency-Key", "offer-1");
    private static readonly string Body = Batch(Offer("PECAN_GT2", 45));

    [Fact]
    public async Task Requests_at_once_act_once_and_all_get_the_same_answer()
    {
        var answers = await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => Call("POST submissions", Body, Once)));

        Assert.Single(answers.Select(answer => answer.Is(200, """{ "receipt": 1 }""").Text).Distinct());
        Assert.Equal(7, answers.Count(answer => answer.Response.Headers.Contains("Idempotency-Replayed")));
        (await Call("GET receipts")).Is(200, """{ "total": 1 }""");
    }

    [Fact]
    public async Task A_different_request_under_a_used_key_is_refused()
    {
        await Call("POST submissions", Body, Once);

        (await Call("POST submissions", Batch(Offer("PECAN_GT2", 46)), Once)).Is(409);
        (await Call("POST submissions/check", Body, Once)).Is(409);
    }

    [Fact]
    public async Task Each_API_key_has_idempotency_keys_of_its_own()
    {
        await Call("POST submissions", Body, Once);

        (await Call(Client(await KeyOf(Caliche)), "POST submissions", Body, Once)).Is(422, """{ "receipt": 2 }""");
    }

    [Fact]
    public async Task A_request_that_could_not_be_read_leaves_its_key_free()
    {
        (await Call("POST submissions", "{", Once)).Is(400);

        (await Call("POST submissions", Body, Once)).Is(200);
    }

    [Fact]
    public async Task An_answer_is_kept_for_seven_days()
    {
        var (body, sent) = (Batch(Offer("PECAN_GT2", 45, day: "2026-12-26")), Market.Clock.GetCurrentInstant());
        await Call("POST submissions", body, Once);

        Market.Clock.Set(sent + Duration.FromDays(7));
        (await Call("POST submissions", body, Once)).Is(200, """{ "receipt": 1 }""");
        Market.Clock.Set(sent + Duration.FromDays(7) + Duration.FromSeconds(1));
        (await Call("POST submissions", body, Once)).Is(200, """{ "receipt": 2 }""");
    }

    [Fact]
    public async Task After_a_restart_an_answered_request_is_replayed_and_an_unanswered_one_is_not_done_again()
    {
        await Use<RepeatedRequests>().Once(PecanSubmitter, "answered", "A", () => Task.FromResult(new KeptAnswer(201, new Dictionary<string, string>(), [7])));
        await Assert.ThrowsAsync<IOException>(() => Use<RepeatedRequests>().Once(PecanSubmitter, "cut short", "B", () => throw new IOException()));
        var restarted = new RepeatedRequests(Use<Store>());

        var (answer, isRepeat) = await restarted.Once(PecanSubmitter, "answered", "A", () => throw new InvalidOperationException());
        Assert.Equal((201, (byte)7, true), (answer.Status, answer.Body.Single(), isRepeat));
        await Assert.ThrowsAsync<ConflictException>(() => restarted.Once(PecanSubmitter, "cut short", "B", () => throw new InvalidOperationException()));
    }
}
