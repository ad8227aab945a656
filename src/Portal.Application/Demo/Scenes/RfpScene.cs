using Portal.Application.Attachments;
using Portal.Application.FirmFuel.Procurement;
using Portal.Market.FirmFuel.Procurement;

namespace Portal.Application.Demo.Scenes;

/// <summary>The summer's RFP, which made this winter's firm fuel awards, and two supplemental ones: one closed and not yet reviewed, one closing tonight.</summary>
[UseCase]
internal sealed class RfpScene(RfpDesk rfps, BidDesk bids, BidReview review, RfpBoard board, PortalOptions options) : DemoScene
{
    private static readonly AttachedFile Evidence = new("fuel-storage.txt", [.. "A fictional record of the fuel held on site."u8]);

    private RfpTerms Yearly => RfpTerms.Yearly(2026, options.Profile) with { TargetMw = 845, Budget = 10_500_000 };

    private RfpTerms Closed => Supplemental("Supplemental RFP for January to March", new(2026, 12, 1), Today.Plus(-4), new(2026, 12, 22), new(2027, 1, 1), 250, 3_000_000);

    private RfpTerms Open => Supplemental("Supplemental RFP for the cold spell", Today.Plus(-5), Today, Tomorrow, Tomorrow.Next, 50, 600_000);

    public override IEnumerable<Cue> Cues() =>
    [
        At(new(2026, 7, 31), () => Issue(Yearly)),
        At(new(2026, 8, 27), () => Bid(Yearly, ("PECAN_GT1", 170, 9_800), ("BLUFF_CC1", 280, 10_400), ("CYPRESS_ST1", 395, 11_200), ("HERON_GT2", 85, 12_100))),
        At(new(2026, 9, 22), Propose),
        At(new(2026, 9, 25), Approve),
        At(Closed.IssueBy, () => Issue(Closed)),
        At(Closed.BidsDue, () => Bid(Closed, ("PECAN_ST1", 200, 10_900), ("HERON_GT1", 150, 9_950), ("JUNIPER_ST1", 100, 11_400), ("JUNIPER_GT1", 45, 9_200))),
        At(Open.IssueBy, () => Issue(Open)),
        At(Today.Previous, () => Bid(Open, ("JUNIPER_DSL1", 24, 11_800))),
    ];

    private static Cue At(OperatingDay day, Func<Task> play) => new(day.At(new LocalTime(11, 0)), play);

    private static long Accepted(Lodged lodged) =>
        lodged.Number ?? throw new InvalidOperationException($"The demo's RFP or bid was rejected: {lodged.Findings.First(finding => finding.IsError).Message}");

    private RfpTerms Supplemental(string title, OperatingDay issued, OperatingDay due, OperatingDay awarded, OperatingDay first, decimal mw, decimal budget) =>
        Yearly with { Title = title, IsSupplemental = true, IssueBy = issued, BidsDue = due, AwardBy = awarded, FirstDay = first, WinterCount = 1, TargetMw = mw, Budget = budget };

    private async Task<RfpSummary> Find(RfpTerms terms) => (await board.List(DemoCast.Staff)).Single(rfp => rfp.Terms.Title == terms.Title);

    private async Task Issue(RfpTerms terms) => await rfps.Issue(DemoCast.Staff, Accepted(await rfps.Save(DemoCast.Staff, terms)));

    private async Task Bid(RfpTerms terms, params (string Resource, decimal Mw, decimal Price)[] offers)
    {
        var rfp = (await Find(terms)).Number;
        foreach (var (resource, mw, price) in offers)
        {
            var unit = DemoFleet.All.First(each => (each.Train ?? each.Name) == resource);
            var bid = new BidTerms
            {
                Resource = resource,
                FirstWinter = terms.FirstWinter,
                Mw = mw,
                Price = price,
                Route = unit.Train is null ? FuelRoute.DualFuel : FuelRoute.GasStorage,
                FuelMmbtu = Math.Ceiling(mw * terms.FuelHours * (unit.HeatRate ?? 0) / 1_000) * 1_000,
                Hours = terms.FuelHours,
                EmissionsHours = 2 * terms.FuelHours,
                Limitations = unit.Train is null ? "Changing over to fuel oil takes 30 minutes at minimum load." : "Stored gas can feed one turbine at a time.",
                Confirmed = Attestation.All.Where(each => each.IsAskedOf(FuelRoute.DualFuel, unit.Traits)).Aggregate(Confirmations.None, (all, each) => all | each.Flag),
            };
            Accepted(await bids.Submit(DemoCast.Submitter(unit.Qse), rfp, bid, [Evidence]));
        }
    }

    private async Task Propose()
    {
        var rfp = await Find(Yearly);
        foreach (var bid in rfp.Bids)
            await review.Judge(DemoCast.Staff, bid.Number, BidStatus.Qualified, "The storage record and the confirmations meet the RFP.");
        await review.Propose(DemoCast.Staff, rfp.Number, (await review.Evaluate(DemoCast.Staff, rfp.Number)).Recommended, "");
    }

    private async Task Approve()
    {
        var rfp = (await Find(Yearly)).Number;
        await review.Approve(DemoCast.SecondStaff, rfp, (await review.Evaluate(DemoCast.SecondStaff, rfp)).Recommended);
    }
}
