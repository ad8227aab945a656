using System.Text.Json.Nodes;
using Microsoft.EntityFrameworkCore;
using Portal.Application.Items;
using Portal.Application.Storage;

namespace Portal.Web.Tests.Api;

public sealed class BoundedAnswerTests : ApiTest
{
    private const int Many = 5_000;
    private const string Header = "Delivery Date,Hour Ending,Resource Name,MW,Offer Price,Capacity Price";
    private const string Sound = "12/16/2026,18,PECAN_GT2,45,150,7";

    [Fact]
    public async Task A_bad_date_on_every_row_is_counted_in_full_and_answered_and_stored_in_brief()
    {
        var answer = await Upload([.. Enumerable.Repeat("x,1,PECAN_GT1,1,1,1", 10 * Many), Sound]);

        answer.Is(422, """{ "accepted": 1, "rejected": 50000 }""");
        Assert.Equal(10 * Many, Counted(answer, "file.date"));
        Assert.Equal(10 * Many, Counted(await Receipt(answer), "file.date"));
        Assert.InRange(await Stored(), 1, 300_000);
    }

    [Fact]
    public async Task Of_many_rejected_items_a_thousand_are_stored_and_a_sound_one_after_them_is_accepted()
    {
        var answer = await Upload([.. Enumerable.Range(0, Many).Select(number => $"12/16/2026,1,GT{number},45,150,7"), Sound]);

        answer.Is(422, """{ "accepted": 1, "rejected": 5000 }""");
        var receipt = (await Receipt(answer)).Is(200, """{ "receipt": { "accepted": 1, "rejected": 5000 } }""");
        Assert.All([answer, receipt], each => Assert.Equal((Many, 1_001), (Counted(each, "item.resource"), each.Json["items"].AsArray().Count)));
        (await Call($"GET {Gt2}")).Is(200, """{ "version": 1 }""");
    }

    [Fact]
    public async Task An_item_whose_error_is_only_counted_stays_rejected()
    {
        var earlier = Enumerable.Range(0, Many).Select(number => Offer($"GT{number}", 1.55m));

        var answer = await Call("POST submissions", Batch([.. earlier, Offer("PECAN_GT2", 45.55m)]));

        answer.Is(422, """{ "accepted": 0, "rejected": 5001 }""");
        Assert.Equal(Many + 1, Counted(answer, "cell.precision"));
        Assert.Equal(404, (await Call($"GET {Gt2}")).Status);
    }

    [Fact]
    public async Task A_huge_cell_is_neither_repeated_in_the_answer_nor_stored_in_the_version()
    {
        var answer = await Upload([.. Enumerable.Range(1, 24).Select(hour => $"12/16/2026,{hour},PECAN_GT2,{new string('x', 200_000)},150,7")]);

        Assert.Equal(24, Counted(answer.Is(422, """{ "rejected": 1 }"""), "cell.number"));
        Assert.InRange(answer.Text.Length, 1, 30_000);
        Assert.InRange(await Stored(), 1, 40_000);
    }

    [Fact]
    public async Task A_body_that_is_too_deep_or_of_too_many_days_is_refused()
    {
        var days = Enumerable.Range(0, 2_001).Select(number => Offer("PECAN_GT2", 45, day: $"{Day.Plus(number)}"));

        Assert.Contains("2,000 Operating Days", (await Call("POST submissions", Batch([.. days]))).Is(400).Detail);
        (await Call("POST submissions", Batch(new string('[', 100_000)))).Is(400);
    }

    /// <summary>How many findings of a rule the answer tells of, in no more than the quota and one.</summary>
    private static int Counted(Answer answer, string rule)
    {
        List<JsonNode> listed = [.. answer.Json["findings"].AsArray().Where(finding => (string)finding["rule"] == rule)];
        Assert.InRange(listed.Count, 1, 1_001);
        return listed.Sum(finding => 1 + ((int?)finding["more"] ?? 0));
    }

    private Task<Answer> Upload(string[] rows) => Call("POST uploads", string.Join('\n', rows.Prepend(Header)));

    private Task<Answer> Receipt(Answer answer) => Call($"GET receipts/{answer.Json["receipt"]}");

    private Task<int> Stored() => Use<Store>().Read(async db =>
        await db.Set<SubmissionRecord>().SumAsync(receipt => receipt.Findings.Length)
        + await db.Versions().SumAsync(version => version.Findings.Length + version.Hours.Length));
}
