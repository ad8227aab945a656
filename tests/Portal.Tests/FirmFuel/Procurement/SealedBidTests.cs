using System.Text;
using Microsoft.EntityFrameworkCore;
using Portal.Application;
using Portal.Application.Access;
using Portal.Application.Attachments;
using Portal.Application.Audit;
using Portal.Application.FirmFuel.Procurement;
using Portal.Application.Items;
using Portal.Application.Notices;
using Portal.Application.Storage;
using Portal.Formats;
using Portal.Formats.Tables;
using Portal.Market.FirmFuel.Procurement;

namespace Portal.Tests.FirmFuel.Procurement;

public class SealedBidTests : RfpMarket
{
    private const string Header = "Resource Name,First Winter,MW,Price,Route,Fuel MMBtu,Hours,Emissions Hours,Limitations,Confirm Storage,Confirm SCED,Confirm Start,Confirm Disclosure";

    [Fact]
    public async Task Until_the_close_staff_see_only_how_many_and_other_qses_never_see_anything()
    {
        var bid = await Send(PecanSubmitter, Valid, new AttachedFile("tank.txt", [1]));
        var file = (await Board.OpenBid(PecanViewer, bid)).History[0].Attachments[0].Id;
        Market.Clock.Set(Terms.Closes - Duration.FromSeconds(1));

        Assert.Equal((1, null), ((await Board.Open(Staff, Number)).BidCount, (await Board.Open(CalicheSubmitter, Number)).BidCount));
        await AssertHiddenFrom(Staff, Actor.Operator, CalicheSubmitter);
        await Assert.ThrowsAsync<NotFoundException>(() => Review.Judge(Staff, bid, BidStatus.Qualified, "Fine."));
        await Assert.ThrowsAsync<NotFoundException>(() => Desk.Withdraw(CalicheSubmitter, bid));
        Assert.DoesNotContain("PECAN", (await Assert.ThrowsAsync<RefusedException>(() => Review.Propose(Staff, Number, [], ""))).Message);

        Close();
        Assert.Equal(Valid, (await Board.OpenBid(Staff, bid)).Summary.Bid.Terms);
        Assert.Equal([1], (await Board.Attachment(Staff, bid, file)).Content);
        await AssertHiddenFrom(CalicheSubmitter, new Actor("Administrator", Role.PortalAdministrator));

        async Task AssertHiddenFrom(params Actor[] actors)
        {
            foreach (var actor in actors)
            {
                Assert.Empty(Assert.Single(await Board.List(actor)).Bids);
                await Assert.ThrowsAsync<NotFoundException>(() => Board.OpenBid(actor, bid));
                await Assert.ThrowsAsync<NotFoundException>(() => Board.Attachment(actor, bid, file));
            }
        }
    }

    [Fact]
    public async Task A_sealed_bid_leaves_no_notice_or_receipt_and_an_audit_record_that_names_nobody()
    {
        await Upload("PECAN_GT1,2027-28,100,9876.54,dual fuel,48000,48,48,None,Y,Y,Y,Y");

        var audit = await Use<Store>().Read(db => db.Set<AuditRecord>().OrderByDescending(record => record.Id).FirstAsync());
        Assert.Equal(("A bidder", null, QseCode.None, $"RFP {Number}: a sealed bid changed."), (audit.Actor, audit.UserId, audit.Qse, audit.Detail));
        Assert.StartsWith("RFP issued", Assert.Single(await Use<Store>().Read(db => db.Set<NoticeRecord>().ToListAsync())).Title);
        Assert.Empty(await Use<Store>().Read(db => db.Set<SubmissionRecord>().ToListAsync()));
    }

    [Fact]
    public async Task Every_revision_is_kept_a_faulty_one_changes_nothing_and_the_close_ends_both_revising_and_withdrawing()
    {
        var bid = await Send(PecanSubmitter, Valid);
        Assert.Equal(bid, await Send(PecanSubmitter, Valid with { Price = 9_000 }));
        Assert.Null((await Desk.Submit(PecanSubmitter, Number, Valid with { Price = 99_000 }, [])).Number);
        await Assert.ThrowsAsync<RefusedException>(() => Send(PecanSubmitter, Valid, new AttachedFile("empty.txt", [])));
        await Assert.ThrowsAsync<NotAllowedException>(() => Send(PecanViewer, Valid));

        Close();
        Assert.Null((await Desk.Submit(PecanSubmitter, Number, Valid, [])).Number);
        await Assert.ThrowsAsync<RefusedException>(() => Desk.Withdraw(PecanSubmitter, bid));
        Assert.Equal([9_876.54m, 9_000], (await Board.OpenBid(PecanViewer, bid)).History.Select(entry => entry.Terms.Price.Value));
    }

    [Fact]
    public async Task A_withdrawn_bid_is_never_opened()
    {
        var bid = await Send(PecanSubmitter, Valid);
        await Desk.Withdraw(PecanSubmitter, bid);
        Close();

        Assert.Equal(0, (await Board.Open(Staff, Number)).BidCount);
        await Assert.ThrowsAsync<NotFoundException>(() => Board.OpenBid(Staff, bid));
    }

    [Fact]
    public async Task Drafts_of_bids_and_of_rfps_are_private()
    {
        await Use<BidDrafts>().Save(PecanSubmitter, Number, 0, Valid with { Mw = null });
        Assert.Equal(Valid with { Mw = null }, await Use<BidDrafts>().Find(PecanSubmitter, Number, 0));
        Assert.Null(await Use<BidDrafts>().Find(Staff with { Name = PecanSubmitter.Name }, Number, 0));

        var draft = (await Use<RfpDesk>().Save(Staff, Terms)).Number.Value;
        await Assert.ThrowsAsync<NotFoundException>(() => Board.Open(PecanSubmitter, draft));
        await Assert.ThrowsAsync<RefusedException>(() => Use<RfpDesk>().Save(Staff, Terms, Number));
    }

    [Fact]
    public async Task A_bad_row_is_reported_on_its_line_and_the_others_stand()
    {
        var outcome = await Upload("pecan_gt1,2027,100,9876.54,Dual fuel,48000,48,48,None,Y,yes,1,TRUE", "PECAN_GT2,2027-29,lots,9000,Dual fuel,48000,48,48,None,Y,Y,Y,Y");

        Assert.Equal((1, 1), (outcome.Accepted, outcome.Rejected));
        Assert.Equal([(3, "MW"), (3, "First Winter")], outcome.Findings.Where(finding => finding.IsError).Select(finding => (finding.Line.Value, finding.Field)));
        Assert.Equal(Valid, Assert.Single((await Board.Open(PecanViewer, Number)).Bids).Bid.Terms);
    }

    [Theory]
    [InlineData(FileFormat.Csv)]
    [InlineData(FileFormat.Xlsx)]
    public async Task The_template_holds_the_standing_bids_and_reads_back_the_same(FileFormat format)
    {
        var bid = Valid with { Limitations = "Two lines,\nand a \"quote\"." };
        await Send(PecanSubmitter, bid);
        var template = await Desk.Template(PecanSubmitter, Number, format);
        var file = new SourceFile(template.FileName, template.Content);

        Assert.Equal(bid, Assert.Single(FfssBidFile.Read(file, Pecan).Rows).Terms);
        Assert.Contains("sealed", Assert.Throws<UnreadableFileException>(() => FileReader.Read(file)).Message);
    }

    private Task<BidUpload> Upload(params string[] rows) => Desk.Upload(PecanSubmitter, Number, new SourceFile("bids.csv", Encoding.UTF8.GetBytes(string.Join('\n', [Header, .. rows]))));
}
