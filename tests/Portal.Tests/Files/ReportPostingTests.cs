using Portal.Application.Files;
using Portal.Application.Items;
using Portal.Tests.Support;
using static Portal.Tests.Files.Csv;

namespace Portal.Tests.Files;

public sealed class ReportPostingTests : TestMarket
{
    [Theory]
    [InlineData("0", true)]
    [InlineData("1", true)]
    [InlineData("1.0001", false)]
    [InlineData("-0.0001", false)]
    public async Task A_deployment_factor_is_from_zero_to_one(string factor, bool isAccepted)
    {
        var outcome = await Upload("DeliveryDate,HourEnding,ASType,ASDeploymentFactors", $"12/16/2026,01:00,ECRS,{factor}");

        Assert.Equal(isAccepted ? [] : ["deployment-factor.range"], outcome.Findings.Where(each => each.IsError).Select(each => each.Rule));
    }

    [Fact]
    public async Task Adders_that_come_an_interval_at_a_time_add_up_to_an_hour()
    {
        const string Header = "DeliveryDate,DeliveryHour,DeliveryInterval,RTRDPA,RTRDPNS";
        await Upload(Header, "12/16/2026,13,1,1.25,0");
        await Upload(Header, "12/16/2026,13,2,2.5,1");

        var item = await Use<StandingItems>().Find(Staff, new ItemId(Products.Get("rt-adders"), QseCode.None, ItemKey.None, Day));

        Assert.EndsWith(
            "13 Interval 1 RTRDPA=1.25 Interval 2 RTRDPA=2.5 Interval 1 RTRDPNS=0 Interval 2 RTRDPNS=1", Describe(item.Id, item.Rows));
    }

    [Fact]
    public async Task A_meter_report_names_no_QSE_so_its_energy_goes_to_the_Resources_own()
    {
        var outcome = await Upload("Interval Time,Interval Number,Resource Code,Interval Value", "12/16/2026 00:14:59,1,PECAN_GT1,12.5");

        var verdict = Assert.Single(outcome.Items.Verdicts);
        Assert.Equal((ItemStatus.Accepted, Pecan), (verdict.Status, verdict.Id.Qse));
    }

    private Task<UploadOutcome> Upload(params string[] lines) => Use<Uploads>().Submit(Staff, "report.csv", Bytes(lines), Channel.Upload);
}
