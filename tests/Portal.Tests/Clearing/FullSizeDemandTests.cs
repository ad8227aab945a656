using Portal.Market.DayAhead;
using Portal.Market.Postings;
using Portal.Market.Ruc;
using Portal.Tests.Files;
using Portal.Tests.Rules;
using Portal.Tests.Support;

namespace Portal.Tests.Clearing;

/// <summary>Curves with a point for each MW: those that ERCOT posts, and those that today's 4.4.12(7) gives.</summary>
public sealed class FullSizeDemandTests : RuleCases
{
    private const string Header = "DeliveryDate,HourEnding,ASType,DemandCurvePoint,Quantity,Price,RepeatedHourFlag";

    private static readonly Service[] Upward = [Service.RegUp, Service.Rrs, Service.Ecrs, Service.NonSpin];

    // One plan for each case of 4.4.12(7)(a). Worked separately, a MW at a time: each top, the price halfway from it to the plan,
    // the price of the plan's last MW, and the area up to the plan.
    [Theory]
    [InlineData(Service.RegUp, new[] { 400, 2300, 1150, 3000 }, 360, 1414.67, 250.26, 3_320_131)]
    [InlineData(Service.Rrs, new[] { 400, 2300, 1150, 3000 }, 2070, 1055.67, 100.15, 14_895_619)]
    [InlineData(Service.Ecrs, new[] { 400, 2300, 1150, 3000 }, 345, 2251.96, 1216.80, 3_562_572)]
    [InlineData(Service.NonSpin, new[] { 400, 2300, 1150, 3000 }, 225, 670.78, 93.20, 3_914_081)]
    [InlineData(Service.Rrs, new[] { 500, 2800, 2000, 4500 }, 2500, 1052.83, 100.15, 18_018_556)]
    [InlineData(Service.Ecrs, new[] { 500, 2800, 2000, 4500 }, 40, 823.01, 45.98, 2_468_474)]
    [InlineData(Service.NonSpin, new[] { 500, 2800, 2000, 4500 }, 10, 27.30, 15, 2_360_442)]
    [InlineData(Service.Rrs, new[] { 500, 2500, 2000, 6000 }, 2095, 1055.67, 100.15, 15_299_624)]
    [InlineData(Service.Ecrs, new[] { 500, 2500, 2000, 6000 }, 445, 1183.14, 151.87, 4_414_158)]
    public void As_adopted_the_services_take_turns_down_the_AORDC(Service service, int[] plan, int top, double mid, double last, int area)
    {
        Rulebook = new Rulebook(Profile.Adopted);
        Planned(plan);
        var (steps, mw) = (Steps(service), plan[Array.IndexOf(Upward, service)]);

        Assert.Equal(top, steps[0].Mw);
        Assert.Equal(mid, (double)PriceAt(steps, (top + mw) / 2), tolerance: mid / 100);
        Assert.Equal(last, (double)PriceAt(steps, mw), tolerance: last / 100);
        Assert.Equal(area, (double)Enumerable.Range(1, mw).Sum(each => PriceAt(steps, each)), tolerance: area / 2000.0);
        Assert.Equal(steps.OrderByDescending(step => step.Price), steps);
    }

    [Theory]
    [InlineData(new[] { 400, 2300, 1150, 3000 }, 6853)]
    [InlineData(new[] { 40, 230, 115, 300 }, 685.3)]
    [InlineData(new[] { 500, 2500, 2000, 6000 }, 6000)]
    public void Only_Non_Spin_goes_past_its_plan_and_no_plan_is_priced_under_the_floor(int[] plan, double nonSpinEnds)
    {
        Rulebook = new Rulebook(Profile.Adopted);
        Planned(plan);

        Assert.Equal([plan[0], plan[1], plan[2], D(nonSpinEnds)], Upward.Select(service => Steps(service).Sum(step => step.Mw)));
        Assert.All(Upward.Zip(plan), each => Assert.InRange(PriceAt(Steps(each.First), each.Second), 15, 5000));
    }

    [Fact]
    [Trait("Needs", "ErcotData")]
    public void As_adopted_ECRS_starts_where_a_curve_that_ERCOT_posted_does()
    {
        var error = Parameter.All.Single(each => each.Id == "dam.demand-step-error");
        Rulebook = new Rulebook(Profile.Adopted, new ParameterChange(error, Day, 0));
        Planned([400, 2300, 1150, 3000]);
        var posted = Csv.Read(File.ReadAllBytes(SharedFiles.Ercot("excerpts/AS_Demand_Curves_2026-09-06.csv"))).Items[0].Rows[0];

        Assert.All(PostedDemandCurve.Curve.Read(posted), point => Assert.Equal(point.Price, PriceAt(Steps(Service.Ecrs), point.Mw)));
    }

    [Fact]
    public void A_day_at_ERCOTs_size_is_accepted_and_cleared_within_the_error_that_it_states()
    {
        (Service Service, decimal[] Prices)[] curves =
        [
            (Service.RegUp, Falling(360, 9052, 40, 15)), (Service.Rrs, Falling(2070, 7051, 230, 65)),
            (Service.Ecrs, Falling(345, 5050, 805, 800)), (Service.NonSpin, Falling(225, 5000, 6628, 530)),
            (Service.RegDown, [.. Enumerable.Repeat(5000m, 400)]),
        ];
        string[] lines = [Header, .. Day.Hours.SelectMany(hour => curves.SelectMany(curve => Lines(hour, curve.Service, curve.Prices)))];
        var contents = Csv.Read(lines);
        Assert.Equal(185_112, lines.Length - 1);
        Assert.Matches(@"of 72 longer curves, with up to 6,630\..* more than 0\.[0-4]\d?%", Assert.Single(contents.Findings).Message);
        Assert.DoesNotContain(Check([.. contents.Items]).SelectMany(verdict => verdict.Findings), finding => finding.IsError);

        foreach (var item in contents.Items)
            Stand(item);
        Planned([400, 2300, 1150, 3000], allDay: true);
        var day = DamCases.Of(Day, Market);
        foreach (var (service, prices) in curves.Where(curve => curve.Service is Service.Rrs or Service.Ecrs or Service.NonSpin))
        {
            // Each MW's price is at its far end, and the MW after the top is a cliff.
            var steps = day.Demands.First(demand => demand.Service == service).Steps;
            Assert.Equal(prices.Length, steps.Sum(step => step.Mw));
            Assert.InRange(steps.Count, 2, 600);
            foreach (var (index, price) in prices.Index().Where(each => each.Item < 3355))
                Assert.InRange(PriceAt(steps, index + 1) - price, -Allowed(price), Allowed(price));
        }

        // Worked separately: the 4,000th MW of Non-Spin is worth 3,355 × exp(-3,774 / 530) = $2.71.
        var offers = Enumerable.Range(0, 24).Select(hour => Cases.AsOnly(Reserve.NonSpin, 4000, 0, hour));
        var solution = (day with { AsOnlyBlocks = [.. offers] }).Cleared();
        Assert.All(solution.Hours, hour => Assert.InRange(hour.Mcpc[Service.NonSpin], 2.63m, 2.79m));
        var inRuc = RucCases.Of(Market, Day, new Hour(1)).Demands.First(each => each.Service == Service.NonSpin);
        Assert.Equal(3000, inRuc.Steps.Sum(step => step.Mw));

        static decimal Allowed(decimal price) => (0.015m * Math.Max(price, 5)) + 0.005m;
    }

    [Fact]
    public void A_curve_of_101_points_is_kept_whole()
    {
        var path = SharedFiles.Repository("tests", "Portal.Tests", "Files", "Desk", "demand-curve-101-points.csv");
        var contents = Csv.Read(File.ReadAllBytes(path));

        Assert.Empty(contents.Findings);
        Expect(null, contents.Items[0]);
        Assert.Equal(101, PostedDemandCurve.Curve.Read(contents.Items[0].Rows[0]).Count);
    }

    [Fact]
    public void Runs_of_one_price_clear_as_one_step_each_at_that_price()
    {
        var points = Enumerable.Range(0, 902).Select(n => $"12/16/2026,18,ECRS,{n + 1},{(n > 300 ? n - 1 : n)},{(n > 300 ? 15 : 5050)},N");
        var contents = Csv.Read([Header, .. points.Reverse()]);
        Stand(contents.Items[0]);
        Planned([0, 0, 900, 0]);

        Assert.EndsWith("The others lie on the line through them.", Assert.Single(contents.Findings).Message);
        Assert.Equal([new Step(300, 5050), new Step(600, 15)], Steps(Service.Ecrs));
    }

    [Theory]
    [InlineData("500,500,501.01", "curve.price-order")]
    [InlineData("500,498,500", "curve.mw-order")]
    [InlineData("500,500,n/a", "cell.number")]
    [InlineData("500,500,500.001", "cell.precision")]
    [InlineData("500,500,", "file.value")]
    [InlineData("499,500,500", "file.value")]
    [InlineData("x,500,500", "file.value")]
    [InlineData("500,500,500,0", "file.row-length")]
    public void A_fault_in_a_point_that_would_be_left_out_rejects_the_curve_from_its_line(string point, string rule)
    {
        var points = Enumerable.Range(1, 900).Select(n => $"12/16/2026,18,ECRS,{(n == 500 ? point : $"{n},{n},{1000 - n}")},N");

        var fault = Assert.Single(Check([.. Csv.Read([Header, .. points]).Items])[0].Findings, finding => finding.IsError);
        Assert.Equal((rule, 501), (fault.Rule, fault.Line ?? 0));
    }

    /// <summary>A price for each MW: a flat top, then a fall by a factor of e in each <paramref name="span"/> MW.</summary>
    private static decimal[] Falling(int top, decimal topPrice, int count, double span) =>
        [.. Enumerable.Repeat(topPrice, top), .. Enumerable.Range(0, count).Select(mw => Math.Round(3355 * D(Math.Exp(-mw / span)), 2))];

    /// <summary>As ERCOT writes a curve: both ends of its top, then a point for each MW.</summary>
    private static IEnumerable<string> Lines(Hour hour, Service service, decimal[] prices) =>
        Enumerable.Range(0, prices.Length + 1)
            .Where(mw => mw == 0 || mw == prices.Length || prices[mw] != prices[0])
            .Select((mw, index) => $"12/16/2026,{hour.Ending:00}:00,{service.Code()},{index + 1},{mw},{prices[Math.Max(mw - 1, 0)]},N");

    private static decimal PriceAt(IReadOnlyList<Step> steps, decimal mw) => steps.First(step => (mw -= step.Mw) <= 0).Price;

    private void Planned(int[] plan, bool allDay = false)
    {
        var sent = Sent(AsPlan.Product, ItemKey.None, [.. Upward.Zip(plan, (service, mw) => (AsPlan.Mw[service], Cell.Of(mw)))]);
        Stand(allDay ? sent with { Rows = [.. Day.Hours.Select(sent.Rows[0].MovedTo)] } : sent);
    }

    private IReadOnlyList<Step> Steps(Service service) =>
        DamCases.Of(Day, Market).Demands.Single(demand => demand.Service == service).Steps;
}
