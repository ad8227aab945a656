using Microsoft.EntityFrameworkCore;
using Portal.Application;
using Portal.Application.Access;
using Portal.Application.Audit;
using Portal.Application.Storage;
using Portal.Tests.FirmFuel.Procurement;

namespace Portal.Tests.Audit;

public sealed class AuditTrailTests : RfpMarket
{
    private static readonly Actor Administrator = new("Administrator", Role.PortalAdministrator);

    private AuditTrail Trail => Use<AuditTrail>();

    [Fact]
    public async Task Records_are_found_by_text_actor_action_and_qse_newest_first()
    {
        await Record(PecanSubmitter, "test.one", Pecan, "Offer of 100% load");
        await Record(CalicheSubmitter, "test.one", Caliche, "Offer of 1000 load");
        await Record(PecanSubmitter, "test.two", Pecan, "Plan");

        Assert.Equal(["Offer of 100% load"], await Found(new(), "OF 100%"));
        Assert.Equal(["Plan", "Offer of 100% load"], await Found(new() { Actor = " pecan SUB" }));
        Assert.Equal(["Offer of 1000 load", "Offer of 100% load"], await Found(new() { Action = "test.one" }));
        Assert.Equal(["Offer of 1000 load"], await Found(new() { Action = "test.one", Qse = Caliche }));
        Assert.Empty(await Found(new(), "' OR 1=1 --"));
        var second = await Trail.Search(Staff, new() { Actor = "submitter" }, new PageRequest(2, 2));
        Assert.Equal((3, "Offer of 100% load"), (second.Total, Assert.Single(second.Items).Detail));
    }

    [Fact]
    public async Task A_word_with_an_accent_is_found()
    {
        await Record(PecanSubmitter, "test.one", Pecan, "Cañon Wind");

        Assert.Equal(["Cañon Wind"], await Found(new(), "cañon"));
    }

    [Fact]
    public async Task A_date_runs_from_midnight_to_midnight_Central()
    {
        foreach (var moment in new[] { Day.Start - Duration.FromSeconds(1), Day.Start, Day.End - Duration.FromSeconds(1), Day.End })
        {
            Market.Clock.Set(moment);
            await Record(Staff, "test", QseCode.None, moment.ToSecond());
        }

        Assert.Equal(["2026-12-16 23:59:59", "2026-12-16 00:00:00"], await Found(new() { First = Day, Last = Day }));
    }

    [Fact]
    public async Task A_sealed_bid_is_chained_but_cannot_be_found()
    {
        var (listed, head) = (await Found(new()), await Trail.Head(Staff));

        await Send(PecanSubmitter, Valid);

        Assert.Equal(listed, await Found(new()));
        Assert.DoesNotContain("rfp.bid", (await Trail.Choices(Staff)).Actions);
        Assert.Equal(head.Number + 1, (await Trail.Verify(Staff)).Head.Number);
    }

    [Fact]
    public async Task An_administrator_reads_only_account_records_and_a_qse_reads_none()
    {
        await Record(Administrator, "account.invite", Caliche, "Invited");

        Assert.Equal("Invited", Assert.Single((await Trail.Search(Administrator, new(), new PageRequest())).Items).Detail);
        Assert.Equal(0, (await Trail.Search(Administrator, new() { Action = "registry.resource" }, new PageRequest())).Total);
        Assert.Equal([Caliche], (await Trail.Choices(Administrator)).Qses);
        await Assert.ThrowsAsync<NotAllowedException>(() => Trail.Verify(Administrator));
        await Assert.ThrowsAsync<NotAllowedException>(() => Trail.Head(Administrator));
        await Assert.ThrowsAsync<NotAllowedException>(() => Trail.Choices(PecanSubmitter));
        await Assert.ThrowsAsync<NotAllowedException>(() => Trail.Search(new Actor("Own", Role.QseAdministrator, Pecan), new() { Qse = Pecan }, new PageRequest()));
    }

    [Theory]
    [InlineData("""UPDATE "Audit" SET "Detail" = 'Other' WHERE "Id" >= 3""", "Record 3 is not as it was written.")]
    [InlineData("""UPDATE "Audit" SET "At" = "At" + 1 WHERE "Id" = 2""", "Record 2 is not as it was written.")]
    [InlineData("""UPDATE "Audit" SET "Qse" = lower("Qse")""", "Record 1 is not as it was written.")]
    [InlineData("""DELETE FROM "Audit" WHERE "Id" = 1""", "Record 1 is missing.")]
    [InlineData("""DELETE FROM "Audit" WHERE "Id" IN (3, 4)""", "Record 3 is missing.")]
    public async Task The_first_broken_record_is_named(string edit, string fault)
    {
        await Edit(edit);

        Assert.Equal(fault, (await Trail.Verify(Staff)).Fault);
    }

    [Fact]
    public async Task A_noted_head_still_holds_after_more_is_written()
    {
        var noted = AuditHead.Parse($" {await Trail.Head(Staff)} ".ToUpperInvariant());
        await Record(Staff, "test", QseCode.None, "Ünïcode, a \0 and half a pair \ud800");

        Assert.Equal(new AuditVerdict(await Trail.Head(Staff)), await Trail.Verify(Staff, noted));
    }

    [Fact]
    public async Task Only_a_noted_head_shows_a_cut_tail_or_a_chain_written_anew()
    {
        await Record(Staff, "test", QseCode.None, "What happened");
        var noted = await Trail.Head(Staff);

        await Edit("""DELETE FROM "Audit" WHERE "Action" = 'test'""");
        Assert.Null((await Trail.Verify(Staff)).Fault);
        Assert.StartsWith($"Record {noted.Number} is missing", (await Trail.Verify(Staff, noted)).Fault);

        await Record(Staff, "test", QseCode.None, "What someone would rather had happened");
        Assert.Null((await Trail.Verify(Staff)).Fault);
        Assert.StartsWith($"Record {noted.Number} does not have the noted hash", (await Trail.Verify(Staff, noted)).Fault);
    }

    [Theory]
    [InlineData("12:", 63)]
    [InlineData("0:", 64)]
    [InlineData("", 64)]
    [InlineData("99999999999999999999:", 64)]
    public void A_mistyped_head_is_refused_and_not_taken_for_an_alteration(string number, int digits) =>
        Assert.Contains("is not a head", Assert.Throws<RefusedException>(() => AuditHead.Parse(number + new string('a', digits))).Message);

    private Task<int> Edit(string sql) => Use<Store>().Read(db => db.Database.ExecuteSqlRawAsync(sql));

    private Task Record(Actor actor, string action, QseCode qse, string detail) => Use<Store>().Write(actor, change =>
    {
        change.Audit(action, qse, detail);
        return Task.CompletedTask;
    });

    private async Task<List<string>> Found(AuditSearch search, string text = null) =>
        [.. (await Trail.Search(Staff, search, new PageRequest(Filter: text))).Items.Select(entry => entry.Detail)];
}
