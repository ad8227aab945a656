using Portal.Application.Files;
using Portal.Formats.Xml.BidSets;
using Portal.Market.Plans;
using Portal.Tests.Cases;
using Portal.Tests.Rules;

namespace Portal.Tests.Plans;

public class SelfScheduleTests : RuleCases
{
    [Theory]
    [InlineData(0, null)]
    [InlineData(-0.1, "self-schedule.negative")]
    [InlineData(20_000, null)]
    [InlineData(20_000.1, "item.largest-quantity")]
    public void Each_interval_is_from_zero_to_the_largest_quantity(double mw, string? error) =>
        Expect(error, With(Schedule(), (SelfSchedule.Intervals[2], D(mw))));

    [Fact]
    public void An_hour_has_all_four_intervals() => Expect("cell.required", With(Schedule(), (SelfSchedule.Intervals[3], Cell.Empty)));

    [Fact]
    public void The_sink_is_not_the_source() => Expect("self-schedule.path", Schedule(sink: "HB_NORTH"));

    [Fact]
    public void An_hour_closes_with_its_Adjustment_Period()
    {
        DayAheadTime = new(22, 59, 59);
        Expect(null, At(Schedule(), 1));
        DayAheadTime = new(23, 0);
        Expect("time.closed", At(Schedule(), 1));
        Expect(null, At(Schedule(), 2));
    }

    [Fact]
    public void ERCOTs_XML_gives_the_path_the_intervals_and_the_mRID()
    {
        var item = Assert.Single(BidSetReader.Read(CaseFiles.Read("self-schedule.xml"), new QseCode("QOAK")).Items);

        var row = Assert.Single(item.Rows);
        Assert.Equal(new Hour(18), row.Hour);
        Assert.Equal([10, 10, 10, 10], SelfSchedule.Intervals.Select(row.Number));
        Assert.Equal("QOAK.20261216.SS.OAK_RN.LZ_WEST", $"{new Mrid(item.Id)}");
    }

    [Fact]
    public async Task Check_accepts_the_XML_for_the_QSE_that_has_Resources_at_the_source()
    {
        var outcome = (await OfflineCheck.Run(
            [CaseFiles.Read("registry"), CaseFiles.Read("self-schedule.xml")], Profile.Proposed))[1].Outcome;

        Assert.Equal((1, 0), (outcome.Accepted, outcome.Rejected));
    }

    private SentItem Schedule(string sink = "LZ_WEST") =>
        new(new ItemId(SelfSchedule.Product, Pecan, new ItemKey("HB_NORTH", sink), Day), [SelfSchedule.Product.Flat(new Hour(18), 10)]);
}
