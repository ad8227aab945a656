using Portal.Formats;
using Portal.Tests.Support;
using static Portal.Tests.Files.Csv;

namespace Portal.Tests.Files;

public sealed class RecognitionTests
{
    private const string Bare = "Delivery Date,Hour Ending,REGUP,REGDN,RRS,ECRS,NSPIN";
    private const string Plan = "12/16/2026,1,400,380,2700,1200,1900";

    /// <summary>By a file's name less its date: the products that it is read as, or the name that it is refused by.</summary>
    private static readonly Dictionary<string, string> Excerpts = new()
    {
        ["60d_SCED_QSE_Self_Arranged_AS"] = "SCED data",
        ["AS_Demand_Curves"] = "demand-curve",
        ["AS_Deployment_Factors"] = "deployment-factors",
        ["AS_Obligation"] = "obligations",
        ["COP_All_Updates"] = "cop",
        ["COP_Snapshot"] = "cop",
        ["DAM_AS_Only_Awards"] = "as-only-awards",
        ["DAM_AS_Only_Offers"] = "as-only-offer",
        ["DAM_AS_Plan"] = "as-plan",
        ["DAM_Aggregated_AS_Offers"] = "the whole market's AS offer curves",
        ["DAM_ESR_ASOffers"] = "as-offer",
        ["DAM_ESR_Data"] = "cop dam-mcpc dam-prices energy-offer resource-awards",
        ["DAM_EnergyOnlyOfferAwards"] = "dam-prices offer-awards",
        ["DAM_EnergyOnlyOffers"] = "energy-only-offer",
        ["DAM_Generation_Resource_ASOffers"] = "as-offer",
        ["DAM_Load_Resource_ASOffers"] = "as-offer",
        ["DAM_Load_Resource_Data"] = "dam-mcpc resource-awards",
        ["DAM_MCPC"] = "dam-mcpc",
        ["DAM_PTPObligationBidAwards"] = "ptp-awards",
        ["DAM_PTPObligationBids"] = "ptp-bid",
        ["DAM_PTP_Obligation_OptionAwards"] = "PTP Obligations with Links to an Option",
        ["DAM_PTP_Obligation_Option"] = "PTP Obligations with Links to an Option",
        ["DAM_QSE_Self_Arranged_AS"] = "self-arranged",
        ["DAM_Total_AS_Offers"] = "the whole market's total AS offers",
        ["Load_Forecast_By_Model"] = "load-forecast",
        ["RT_MCPC"] = "rt-mcpc",
        ["RT_Price_Adders"] = "rt-adders",
        ["RUC_AS_Demand_Curves"] = "RUC's AS demand curves",
        ["SCED_Metered_Net_Energy"] = "metered-generation",
    };

    [Theory]
    [InlineData(Bare, Plan, null, "as-plan", true)]
    [InlineData(Bare, Plan, "dam-mcpc", "dam-mcpc", false)]
    [InlineData(Bare, Plan, "AS-Plan", "as-plan", false)]
    [InlineData(Bare, "12/16/2026,1,4,3,2,1,1.5", null, "dam-mcpc", true)]
    [InlineData(Bare, "12/16/2026,1,4,3,2,1,1.51", null, "dam-mcpc", false)]
    [InlineData(Bare, "12/16/2026,1,400,380,2700.25,1200,1900", null, "dam-mcpc", true)]
    [InlineData("Date,HE,Reg-Up (MW),Non-Spin (MW)", "12/16/2026,1,4,3", null, "as-plan", false)]
    [InlineData("Date,HE,Reg-Up ($/MW),Non-Spin ($/MW)", "12/16/2026,1,400,300", null, "dam-mcpc", false)]
    [InlineData("Date,HE,REGUP Plan", "12/16/2026,1,4", "dam-mcpc", "as-plan", false)]
    public void Bare_service_names_follow_the_sender_then_the_evidence_and_a_guess_is_told(
        string header, string row, string? layout, string product, bool isAssumed)
    {
        var contents = FileReader.Read(new SourceFile("sent.csv", Bytes(header, row)) { Layout = layout });

        Assert.Equal(product, Assert.Single(contents.Items).Id.Product.Code);
        Assert.Equal(isAssumed ? ["file.layout"] : [], contents.Findings.Select(finding => finding.Rule));
        var choices = contents.Questions.SelectMany(question => question.Choices);
        Assert.Equal(isAssumed ? ["dam-mcpc", "as-plan"] : [], choices.Select(each => each.Code));
    }

    [Theory]
    [InlineData("cop", "Choose dam-mcpc or as-plan")]
    [InlineData("plan", "'plan' is not a layout")]
    public void A_layout_that_the_file_cannot_be_is_refused(string layout, string cause) =>
        Assert.Contains(cause, Refusal(new SourceFile("sent.csv", Bytes(Bare, Plan)) { Layout = layout }));

    [Theory]
    [InlineData("Delivery Date,Hour Ending,Total Self-Arranged AS - RegUp", "the whole market's self-arranged AS")]
    [InlineData("deliveryDate,hourEnding,totalSelfArrangedASNSPIN", "the whole market's self-arranged AS")]
    [InlineData("Delivery Date,Hour Ending,Total Cleared AS - RegUp", "the whole market's cleared AS")]
    [InlineData("deliveryDate,hourEnding,REGDN,REGUP,RRSPFR,RRSFFR,RRSUFR,NSPIN", "the whole market's total AS offers")]
    [InlineData("DeliveryDate,HourEnding,AncillaryType,Price,Quantity", "the whole market's AS offer curves")]
    [InlineData("DeliveryDate,HourEnding,RUCTimeStamp,ASType,DemandCurvePoint,Quantity,Price", "RUC's AS demand curves")]
    [InlineData("deliveryDate,SASMId,hourEnding,qseName,resourceName,price1REGUP,quantityMW1", "SASM offers or awards")]
    [InlineData("operatingDay,hourEnding,north,south,west,houston,total", "actual load by forecast zone")]
    [InlineData("deliveryDate,hourEnding,busName,LMP", "LMPs")]
    public void A_report_that_only_looks_like_ours_is_refused_by_name(string header, string name) =>
        Assert.Contains($"report of {name},", Refusal(new SourceFile("sent.csv", Bytes(header, "12/16/2026,1,5"))));

    [Theory]
    [InlineData("Delivery Date,Hour Ending,Total Self-Arranged AS RegUp", "5", "self-arranged")]
    [InlineData("Delivery Date,Hour Ending,QSE,Total Self-Arranged AS - RegUp", "QA,5", "self-arranged")]
    [InlineData("Delivery Date,Hour Ending,Settlement Point,Settlement Point Price,LMP", "HB_WEST,5,5", "dam-prices")]
    public void A_file_of_ours_that_resembles_such_a_report_is_read(string header, string cells, string product) =>
        Assert.Equal(product, Assert.Single(Read(header, $"12/16/2026,1,{cells}").Items).Id.Product.Code);

    [Theory]
    [InlineData("Date,HE,Resource,Status,HSL", true)]
    [InlineData("Date,Resource,Status,HSL,LSL", true)]
    [InlineData("Date,HE,Temperature", false)]
    [InlineData("Date,HE,Resource,Heat Rate", false)]
    [InlineData("Date,HE,Settlement Point,Congestion,Losses", false)]
    public void A_nearest_layout_is_named_only_when_it_is_near(string header, bool isNear) =>
        Assert.Equal(isNear, Refusal(new SourceFile("sent.csv", Bytes(header, "12/16/2026,1,5"))).Contains("The nearest"));

    [Fact]
    [Trait("Needs", "ErcotData")]
    public void Every_excerpt_of_ERCOTs_reports_is_read_whole_or_refused_by_name() =>
        Assert.All(Directory.GetFiles(SharedFiles.Ercot("excerpts")), path =>
        {
            var file = new SourceFile(Path.GetFileName(path), File.ReadAllBytes(path));
            var expected = Excerpts[file.Name.Split('-')[0].TrimEnd([.. "_0123456789"])];
            if (Products.Find(expected.Split(' ')[0]) is null)
            {
                Assert.Contains($"report of {expected},", Refusal(file));
                return;
            }

            var contents = FileReader.Read(file);
            var findings = contents.Findings.Concat(contents.Items.SelectMany(item => item.ReadFindings));
            var products = contents.Items.Select(item => item.Id.Product.Code).Distinct();
            Assert.Equal(expected, string.Join(' ', products.Order(StringComparer.Ordinal)));
            Assert.DoesNotContain(findings, finding => finding.IsError || finding.Rule is "file.unread-column" or "file.layout");
        });

    [Fact]
    [Trait("Needs", "ErcotData")]
    public void No_file_of_the_two_day_reports_is_taken_for_a_QSEs()
    {
        var zip = new SourceFile("2d.zip", File.ReadAllBytes(SharedFiles.Ercot("as-2024-11-03", "np3-911-er.zip")));

        Assert.Contains("It holds no file or sheet that the portal reads", Refusal(zip));
    }

    private static string Refusal(SourceFile file) => Assert.Throws<UnreadableFileException>(() => FileReader.Read(file)).Message;
}
