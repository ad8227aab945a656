using Portal.Application.Items;
using Portal.Market.Offers;
using Portal.Market.Plans;
using Portal.Market.Postings;
using Portal.Tests.Support;

namespace Portal.Tests.Offers;

/// <summary>Hour ending 18 of a three-part offer that was sent before the DAM. Its Adjustment Period ends at 16:00.</summary>
public sealed class LateOfferTests : TestMarket
{
    private const string Unit = "LATE_GT1";

    private static readonly (Column, Cell)[] Costs = [.. EnergyOffer.Costs.Select(column => (column, Cell.Of(20m)))];
    private static readonly (Column, Cell) Why = (EnergyOffer.ReasonText, "Gas cut by the pipeline");

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        await Register(Turbine(Pecan, Unit));
        await Accept(PecanSubmitter, Offer(30, [.. Costs, (EnergyOffer.GasPercent, 100)]));
    }

    [Theory]
    [InlineData(15, 59, false, null)]
    [InlineData(16, 0, false, "energy.late-reason")]
    [InlineData(16, 0, true, null)]
    [InlineData(17, 59, true, null)]
    [InlineData(18, 0, true, "time.closed")]
    public async Task A_curve_changes_until_its_hour_ends_with_a_reason_once_it_is_late(int hour, int minute, bool hasReason, string? error)
    {
        Market.Clock.Set(Day.At(new LocalTime(hour, minute)));

        Assert.Equal(error, await ErrorOf(hasReason ? Offer(31, Why) : Offer(31)));
    }

    [Fact]
    public async Task A_late_curve_sent_alone_keeps_the_costs_and_the_fuel_mix_which_cannot_change()
    {
        Market.Clock.Set(Day.At(new LocalTime(16, 0)));

        Assert.Null(await ErrorOf(Offer(30)));
        Assert.Equal("energy.adjustment-ended", await ErrorOf(Offer(31, Why, (EnergyOffer.GasPercent, 99))));
        Assert.Equal("energy.adjustment-ended", await ErrorOf(Offer(31, [Why, .. Costs, (EnergyOffer.ColdStart, 19)])));
        await Accept(PecanSubmitter, Offer(31, Why));
        Assert.True(Offer(31, [Why, .. Costs, (EnergyOffer.GasPercent, 100)]).Rows[0].HasSameValuesAs(Assert.Single((await Active()).Rows)));
    }

    [Theory]
    [InlineData(50, "Y", "energy.committed-hour")]
    [InlineData(50, null, "energy.committed-hour")]
    [InlineData(50, "N", null)]
    [InlineData(0, null, null)]
    public async Task Costs_are_locked_where_the_DAM_committed_the_unit(int mw, string? flag, string? error)
    {
        await Award(mw, flag);

        Assert.Equal(error, await ErrorOf(Offer(30, [.. Costs, (EnergyOffer.MinEnergy, 19)])));
    }

    [Fact]
    public async Task Withdrawing_a_committed_hour_does_not_unlock_its_costs()
    {
        await Award(50, "Y");
        await Accept(PecanSubmitter, SentItem.Cancelling(Offer(30).Id));

        Assert.Equal("energy.committed-hour", await ErrorOf(Offer(30, [.. Costs, (EnergyOffer.HotStart, 21)])));
        Assert.Null(await ErrorOf(Offer(35, Costs)));
    }

    [Theory]
    [InlineData(100, null)]
    [InlineData(0, "energy.committed-hour")]
    public async Task A_startup_mix_that_repeats_the_curves_changes_no_cost(int gas, string? error)
    {
        (Column, Cell)[] mixed = [.. Costs, (EnergyOffer.GasPercent, 100), (EnergyOffer.OilPercent, 0)];
        await Accept(PecanSubmitter, Offer(30, mixed));
        await Award(50, "Y");

        Assert.Equal(error, await ErrorOf(Offer(35, [.. mixed, (EnergyOffer.StartupGasPercent, gas), (EnergyOffer.StartupOilPercent, 0)])));
    }

    [Fact]
    public async Task A_new_fuel_price_does_not_block_the_curve_of_a_committed_hour()
    {
        await Award(50, "Y");
        await Accept(Staff, Sent(FuelPrices.Product, QseCode.None, ItemKey.None, [18], (FuelPrices.Gas, 0.1m), (FuelPrices.Oil, 15)));

        Assert.Null(await ErrorOf(Offer(35, Costs)));
    }

    [Fact]
    public async Task Withdrawing_an_on_line_hours_curve_is_a_warning()
    {
        await Accept(PecanSubmitter, Sent(Cop.Product, Pecan, Unit, [18], (Cop.Status, "ON"), (Cop.Hsl, 50), (Cop.Lsl, 10)));

        var finding = Assert.Single((await Submit(PecanSubmitter, SentItem.Cancelling(Offer(30).Id))).Findings);

        Assert.Equal((Severity.Warning, "energy.withdrawn-on-line"), (finding.Severity, finding.Rule));
    }

    private static SentItem Offer(decimal price, params (Column, Cell)[] more) =>
        Sent(EnergyOffer.Product, Pecan, Unit, [18], [(EnergyOffer.Curve.Points[0].Mw, 50), (EnergyOffer.Curve.Points[0].Price, price), .. more]);

    private Task<Item> Active() => Use<StandingItems>().Find(PecanSubmitter, Offer(0).Id);

    private async Task Award(int mw, string flag)
    {
        Market.Clock.Set(Day.Previous.At(new LocalTime(15, 0)));
        await Accept(Staff, Sent(ResourceAwards.Product, Pecan, Unit, [18], (ResourceAwards.Energy, mw), (ResourceAwards.Committed, flag)));
    }

    private async Task<string> ErrorOf(SentItem offer) =>
        (await Submit(PecanSubmitter, offer)).Findings.Where(finding => finding.IsError).Select(finding => finding.Rule).Distinct().SingleOrDefault();
}
