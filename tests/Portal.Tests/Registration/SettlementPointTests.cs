using System.Text;
using Portal.Application;
using Portal.Application.Files;
using Portal.Application.Items;
using Portal.Application.Registration;
using Portal.Market.Offers;
using Portal.Market.Postings;
using Portal.Tests.Cases;
using Portal.Tests.Support;

namespace Portal.Tests.Registration;

public sealed class SettlementPointTests : TestMarket
{
    private const string Known = "item.settlement-point";

    [Fact]
    public async Task A_misspelled_hub_is_named_with_the_nearest()
    {
        var finding = Assert.Single(await CaseFiles.Check(["ptp-small-and-misspelt"]), each => each.Rule == Known);

        Assert.Equal((Severity.Warning, "HB_NROTH"), (finding.Severity, finding.Value));
        Assert.StartsWith("Did you mean HB_NORTH?", finding.Fix);
    }

    [Theory]
    [InlineData("HB_NORTH", null, null)]
    [InlineData("LZ_RAYBN", null, null)]
    [InlineData("PECAN_RN", null, null)]
    [InlineData("ALDER_RN", Severity.Warning, null)]
    [InlineData("ALDER_NR", Severity.Warning, Severity.Error)]
    public async Task An_unknown_point_is_a_warning_until_a_list_is_loaded(string point, Severity? before, Severity? after)
    {
        Assert.Equal(before, await Judged(point));
        await Load("Settlement Point\nalder_rn\n");
        Assert.Equal(after, await Judged(point));
    }

    [Fact]
    public async Task A_bid_at_a_point_that_the_list_lacks_can_still_be_cancelled()
    {
        await Accept(PecanSubmitter, Bid("HB_NROTH"));
        await Load("Settlement Point\nALDER_RN\n");

        await Accept(PecanSubmitter, Bid("HB_NROTH") with { Rows = [], Cancels = true });
    }

    [Fact]
    public async Task Posted_prices_and_shift_factors_teach_but_the_dams_own_prices_do_not()
    {
        await Load("Delivery Date,Hour Ending,Settlement Point,Settlement Point Price\n12/14/2026,1,PRICED_RN,20\n");
        await Accept(Staff, Sent(ShiftFactors.Product, QseCode.None, new ItemKey("WEST", "SHIFTED_RN"), [1], (ShiftFactors.Factor, 0.5m)));
        await Accept(PecanSubmitter, Bid("HB_NROTH"));
        await RunTimelineTo(Day.Previous.At(new LocalTime(14, 0)));

        var points = (await Use<Registrar>().Read(PecanViewer)).Points;

        Assert.Equal(["PRICED_RN", "SHIFTED_RN"], points.All.Where(point => point.Source == PointSource.Posting).Select(point => point.Name));
        Assert.False(points.HasList);
    }

    [Fact]
    public async Task Only_staff_remove_a_list_and_then_unknown_points_are_warnings_again()
    {
        await Load("Settlement Point\nALDER_RN\n");

        await Assert.ThrowsAsync<NotAllowedException>(() => Use<PointList>().Remove(PecanSubmitter, ["ALDER_RN"]));
        await Use<PointList>().Remove(Staff, ["ALDER_RN"]);

        Assert.Equal(Severity.Warning, await Judged("ALDER_RN"));
    }

    [Fact]
    [Trait("Needs", "ErcotData")]
    public async Task Each_file_of_ercots_list_is_read()
    {
        foreach (var file in Directory.GetFiles(SharedFiles.Ercot("points")))
            Assert.Empty((await Use<Uploads>().Submit(Staff, Path.GetFileName(file), File.ReadAllBytes(file), Channel.Upload)).Findings);

        Assert.Null(await Judged("7RNCHSLR_ALL"));
        Assert.Null(await Judged("AMOCOOIL_CC1"));
        Assert.Equal(Severity.Error, await Judged("7RNCHSLR"));
    }

    private static SentItem Bid(string point) =>
        Sent(EnergyBid.Product, Pecan, new ItemKey(point, "B1"), [18], (EnergyBid.Curve.Points[0].Mw, 10), (EnergyBid.Curve.Points[0].Price, 30));

    private async Task<Severity?> Judged(string point)
    {
        var outcome = await Use<SubmissionDesk>().Preview(PecanSubmitter, new Submission(Channel.Browser, [Bid(point)]));
        return outcome.Findings.SingleOrDefault(finding => finding.Rule == Known)?.Severity;
    }

    private async Task Load(string file) => Assert.Equal(0, (await Use<Uploads>().Submit(Staff, "file.csv", Encoding.UTF8.GetBytes(file), Channel.Upload)).Rejected);
}
