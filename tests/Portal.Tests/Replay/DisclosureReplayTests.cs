using Portal.Application;
using Portal.Application.Access;
using Portal.Application.Registration;
using Portal.Application.Replay;
using Portal.Formats;
using Portal.Tests.Support;
using static Portal.Tests.Files.Csv;

namespace Portal.Tests.Replay;

public sealed class DisclosureReplayTests
{
    private const string DataHeader = "Delivery Date,Hour Ending,QSE,Resource Name,Resource Type,HSL,LSL,Resource Status,Awarded Quantity,Settlement Point Name,Energy Settlement Point Price";

    private readonly List<string> told = [];

    [Theory]
    [InlineData("03/09/2025", 23)]
    [InlineData("01/30/2025", 24)]
    [InlineData("11/03/2024", 25)]
    [InlineData("11/01/2026", 25)]
    public async Task A_zipped_day_of_any_length_is_submitted_and_settled(string date, int length)
    {
        var report = await Run(new SourceFile("day.zip", Day(date, length)));

        Assert.True(report.IsComplete);
        Assert.Equal(
            [("QBUY", "DAEPAMT", 4 * 31m * length), ("QGEN", "DAESAMT", -50 * 30m * length), ("QLOAD", "PCRRAMT", -8 * 1.25m * length)],
            report.Totals.Where(total => total.Amount != 0).Select(total => ($"{total.Qse}", total.ChargeType, total.Amount.Value)));
        Assert.Contains(told, line => line.StartsWith("day.zip/sced.csv: This file was skipped.", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_Resource_is_registered_as_what_it_acted_as_and_no_more()
    {
        var registry = (await Run(new SourceFile("day.zip", Day("01/30/2025", 24)))).Registry;

        Assert.Equal(["BLUFF_CC1_2", "MILL_LD1", "PEAK_GT_1"], registry.Registrations.Select(resource => resource.Name));
        Assert.Equal(["BLUFF_CC1", null, null], registry.Registrations.Select(resource => resource.Train));
        Assert.Equal(ResourceTraits.QSGR | ResourceTraits.COSTSUNKNOWN, registry.HistoryOf("PEAK_GT_1").Single().Traits);
        Assert.Equal((ResourceType.NCLR, Qualification.RrsUfr), (registry.HistoryOf("MILL_LD1").Single().Type, Assert.Single(registry.HistoryOf("MILL_LD1").Single().Qualified).Key));
        Assert.Contains(told, line => line.StartsWith("Left out 1 Load Resource with no offer", StringComparison.Ordinal));
    }

    [Fact]
    public async Task No_rule_is_switched_off()
    {
        var report = await Run(new SourceFile("gen.csv", Bytes(DataHeader, "01/30/2025,1,QGEN,GT,SCGT90,10,20,ON,5,GT_RN,30")));

        var finding = Assert.Single(report.Findings, finding => finding.IsError);
        Assert.Equal((1, false, "gen.csv", 2), (report.Rejected, report.IsComplete, finding.File, finding.Line));
    }

    [Fact]
    public async Task An_award_with_no_price_is_not_calculated()
    {
        var report = await Run(new SourceFile("gen.csv", Bytes(DataHeader, "01/30/2025,1,QGEN,GT,SCGT90,20,10,ON,15,GT_RN,")));

        Assert.Null(report.Totals.Single(total => total.ChargeType == "DAESAMT").Amount);
        Assert.False(report.IsComplete);
    }

    [Fact]
    public async Task Files_of_two_days_are_refused()
    {
        var refusal = await Assert.ThrowsAsync<UnreadableFileException>(() => Run(new("a.zip", Day("01/30/2025", 24)), new("b.zip", Day("01/31/2025", 24))));

        Assert.Contains("2 Operating Days, from 2025-01-30 to 2025-01-31", refusal.Message);
    }

    [Fact]
    public async Task A_market_that_no_replay_made_is_left_alone()
    {
        var folder = Directory.CreateTempSubdirectory();
        var options = new PortalOptions { DataFolder = folder.FullName };
        await using (var market = await OfflineMarket.Open(options, Revision.Base.From.Start))
        {
            await market.Use<Registrar>().Save(Actor.Operator, [new RegistryEntry(new Qse(new("QLIVE")))]);

            await Assert.ThrowsAsync<RefusedException>(() => DisclosureReplay.Run("day", [new("day.zip", Day("01/30/2025", 24))], options, told.Add));

            Assert.Single((await market.Use<Registrar>().Read(Actor.Operator)).Qses);
        }

        folder.Delete(recursive: true);
    }

    [Fact]
    [Trait("Needs", "ErcotData")]
    public async Task A_real_day_passes_whole_and_settles_to_its_totals_and_clears_near_its_published_prices()
    {
        var files = Directory.GetFiles(SharedFiles.Ercot("dam-2025-01-30")).Select(path => new SourceFile(Path.GetFileName(path), File.ReadAllBytes(path)));
        (string ChargeType, decimal Total)[] expected =
        [
            ("DAESAMT", -6_948_715.28m), ("DAEPAMT", 14_240_207.97m), ("PCRUAMT", -6_432.75m), ("PCRDAMT", -5_686.79m),
            ("PCRRAMT", -39_849.16m), ("PCECRAMT", -17_637.91m), ("PCNSAMT", -54_345.42m),
        ];

        var report = await Run([.. files]);

        Assert.Empty(report.Findings.Where(finding => finding.IsError).Take(5));
        Assert.Equal((420, 1451 + 733 - 484), (report.Registry.Qses.Count, report.Registry.Registrations.Count));
        Assert.All(expected, each =>
        {
            // The expected totals are unrounded sums; a statement rounds each line by up to half a cent.
            var totals = report.Totals.Where(total => total.ChargeType == each.ChargeType).ToList();
            Assert.InRange(Math.Abs(totals.Sum(total => total.Amount.Value) - each.Total), 0, 0.005m * (totals.Sum(total => total.Lines) + 1));
        });

        // An hourly program of the AS offers alone is off by $0.147. The bound leaves room for the commitments that the gap allows.
        var prices = report.Dam.Clear(told.Add).Prices;
        Assert.Equal(24 * 5, prices.Count(price => price.Published is not null));
        Assert.InRange(prices.Average(price => Math.Abs(price.Cleared - price.Published.Value)), 0, 0.07m);
        Assert.Empty(told.Where(line => line.StartsWith("The check of the result", StringComparison.Ordinal)).Take(5));
    }

    [Fact]
    [Trait("Needs", "ErcotData")]
    public async Task Real_ESR_rows_under_RTCB_pass()
    {
        var report = await Run([.. Directory.GetFiles(SharedFiles.Ercot("excerpts"), "DAM_ESR_*").Select(path => new SourceFile(Path.GetFileName(path), File.ReadAllBytes(path)))]);

        Assert.DoesNotContain(report.Findings, finding => finding.IsError);
        Assert.Equal([ResourceType.ESR], report.Registry.Registrations.Select(resource => resource.Type).Distinct());
    }

    /// <summary>Hours as ERCOT numbers them: no 3 on the short day, and 25 for the repeated one.</summary>
    private static byte[] Day(string date, int length)
    {
        var hours = Enumerable.Range(1, Math.Max(length, 24)).Where(hour => length > 23 || hour != 3).ToList();
        byte[] Hourly(string header, params string[] rows) => Bytes([header, .. hours.SelectMany(hour => rows.Select(row => $"{date},{hour},{row}"))]);
        return Zip(
            ("gen.csv", Hourly(DataHeader, "QGEN,BLUFF_CC1_2,CCGT90,500,40,ON,50,BLUFF_RN,30", "QGEN,PEAK_GT_1,SCLE90,50,10,OFFQS,,PEAK_RN,31")),
            ("load.csv", Hourly("Delivery Date,Hour Ending,Load Resource Name,RRSUFR Awarded,RRS MCPC", "MILL_LD1,8,1.25", "IDLE_LD1,0,1.25")),
            ("load-offers.csv", Hourly("Delivery Date,Hour Ending,QSE,Load Resource Name,BLOCK INDICATOR1,PRICE1 RRSUFR,QUANTITY MW1", "QLOAD,MILL_LD1,V,0,9")),
            ("bought.csv", Hourly("Delivery Date,Hour Ending,Settlement Point,QSE Name,Energy Only Bid Award in MW,Settlement Point Price,Bid ID", "PEAK_RN,QBUY,-4,31,b1")),
            ("ptp.csv", Hourly("Delivery Date,Hour Ending,QSE Name,Settlement Point Source,Settlement Point Sink,PtP Bid - MW,PtP Bid - Price,Bid ID", "QGEN,A,B,5,1,p1")),
            ("sced.csv", Hourly("Delivery Date,Hour Ending,SCED Time Stamp", "00:00:15")),
            ("ptp-awards.csv", Hourly("Delivery Date,Hour Ending,QSE Name,Settlement Point Source,Settlement Point Sink,PtP Bid Award - MW,Bid ID", "QGEN,A,B,5,p1")));
    }

    private Task<ReplayReport> Run(params SourceFile[] files) => DisclosureReplay.Run("day", files, new PortalOptions(), told.Add);
}
