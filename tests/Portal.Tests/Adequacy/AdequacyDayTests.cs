using Portal.Market.Adequacy;
using Portal.Market.Plans;
using Portal.Market.Postings;
using static Portal.Market.Adequacy.Figure;

namespace Portal.Tests.Adequacy;

public sealed class AdequacyDayTests
{
    private static readonly OperatingDay Day = new(2026, 11, 1);
    private static readonly QseCode Pecan = new("QPECAN");
    private static readonly Hour Peak = new(18);
    private static readonly Figure[] Combinations = [RegUp, Rrs, Ecrs, NonSpin, RegUpOrRrs, RegUpRrsOrEcrs, AnyUpward, RegDown, Drrs];

    private readonly List<Resource> fleet = [];
    private readonly List<Item> items = [];

    [Fact]
    public void Each_status_counts_in_its_own_figure_and_the_margin_is_generation_less_load()
    {
        Plan(Unit("RUNNING"), Row("ON", 100, 40));
        Plan(Unit("QUICK"), Row("OFFQS", 20, 5));
        Plan(Unit("IDLE"), Row("OFF", 50, 10));
        Plan(Unit("EMERGENCY"), Row("EMR", 70, 10));
        Plan(Unit("BROKEN") with { MaxMw = 180 }, Row("OUT", 0, 0));
        Plan(Unit("BATTERY", ResourceType.ESR), Row("ON", 30, -30));
        Plan(Unit("MILL", ResourceType.NCLR), Row("ONL", 25, 5));
        Plan(Unit("SHUT", ResourceType.NCLR), Row("OUTL", 25, 5));
        Plan(Unit("SILENT"));
        Post(LoadForecast.Product, QseCode.None, ItemKey.None, LoadForecast.Product.Row(Peak, (LoadForecast.Mw, 175.5m)));

        Assert.Equal([120, 50, 170, 30, 20, 180, 1], At(Peak, OnLine, OffLine, Available, Storage, LoadResources, Out, Unplanned));
        Assert.Equal([-5.5m], Report().Totals.Select(hour => hour.Margin).OfType<decimal>());
    }

    [Fact]
    public void Wind_is_available_at_its_forecast_or_with_none_at_its_HSL()
    {
        Plan(Unit("WINDY", ResourceType.WIND), Row("ON", 60, 0));
        Plan(Unit("UNFORECAST", ResourceType.WIND), Row("ON", 7, 0));
        Plan(Unit("BROKEN", ResourceType.WIND), Row("OUT", 0, 0));
        foreach (var name in new[] { "WINDY", "BROKEN" })
            Post(ResourceForecast.Product, Pecan, name, ResourceForecast.Product.Row(Peak, (ResourceForecast.Mw, 80m)));

        Assert.Equal([67, 87], At(Peak, OnLine, Available));
    }

    [Fact]
    public void Combinations_count_each_MW_once_in_the_room_that_DRRS_leaves()
    {
        Plan(Unit("GT"), Row("ON", 100, 40).With(Services(regUp: 10, rrs: 15, ecrs: 20, nonSpin: 55, regDown: 30, drrs: 10)));

        Assert.Equal([10, 15, 20, 50, 25, 45, 50, 30, 10], At(Peak, Combinations));
    }

    [Theory]
    [InlineData("OFF", new[] { 0, 0, 0, 4, 0, 0, 4, 0, 6 })]
    [InlineData("OFFQS", new[] { 0, 0, 3, 4, 0, 3, 7, 0, 6 })]
    [InlineData("ONSC", new[] { 0, 2, 3, 4, 2, 5, 9, 0, 6 })]
    [InlineData("ONTEST", new[] { 0, 0, 0, 0, 0, 0, 0, 0, 6 })]
    [InlineData("OUT", new[] { 0, 0, 0, 0, 0, 0, 0, 0, 0 })]
    public void A_service_counts_only_under_a_status_that_can_provide_it(string status, int[] expected)
    {
        Plan(Unit("GT"), Row(status, 100, 40).With(Services(regUp: 1, rrs: 2, ecrs: 3, nonSpin: 4, regDown: 5, drrs: 6)));

        Assert.Equal(expected.Select(mw => (decimal)mw), At(Peak, Combinations));
    }

    [Theory]
    [InlineData("ON", "OFF", 200, 250, 450, 10)]
    [InlineData("OFF", "ON", 450, 0, 450, 90)]
    [InlineData("OFF", "OFF", 0, 450, 450, 90)]
    [InlineData("OFF", "OUT", 0, 200, 200, 10)]
    public void A_train_counts_once(string small, string large, int onLine, int offLine, int available, int nonSpin)
    {
        Plan(Unit("CC_1", ResourceType.CCGT90) with { Train = "CC" }, Row(small, 200, 100).With(Services(nonSpin: 10)));
        Plan(Unit("CC_2", ResourceType.CCGT90) with { Train = "CC" }, Row(large, 450, 220).With(Services(nonSpin: 90)));
        Plan(Unit("CC_3", ResourceType.CCGT90) with { Train = "CC" });

        Assert.Equal([onLine, offLine, available, nonSpin, 0, 0], At(Peak, OnLine, OffLine, Available, NonSpin, Out, Unplanned));
    }

    [Theory]
    [InlineData(180, new[] { 50, 0, 0, 53, 54 })]
    [InlineData(181, new[] { 50, 0, 0, 0, 54 })]
    public void The_long_day_has_25_hours_and_its_repeated_hour_counts_towards_a_start(int startMinutes, int[] expected)
    {
        Plan(Unit("STEAM") with { ColdStartMinutes = startMinutes }, [.. Day.Hours.Select((hour, index) => Row("OFF", 50 + index, 10).MovedTo(hour))]);

        var hours = Report().Totals;
        Assert.Equal(25, hours.Count);
        Assert.Equal(["1", "2", "2R", "3", "4"], hours.Take(5).Select(hour => $"{hour.Hour}"));
        Assert.Equal(expected.Select(mw => (decimal)mw), hours.Take(5).Select(hour => hour[OffLine]));
        Assert.Equal(74, hours[^1][Available]);
    }

    private static Resource Unit(string name, ResourceType type = ResourceType.SCGT90) => new(Pecan, name, type);

    private static HourRow Row(string status, decimal hsl, decimal lsl) => Cop.Product.Row(Peak, (Cop.Status, status), (Cop.Hsl, hsl), (Cop.Lsl, lsl));

    private static (Column, Cell)[] Services(decimal regUp = 0, decimal rrs = 0, decimal ecrs = 0, decimal nonSpin = 0, decimal regDown = 0, decimal drrs = 0) =>
    [
        (Cop.Services[Qualification.RegUp], regUp), (Cop.Services[Qualification.RrsPfr], rrs), (Cop.Services[Qualification.Ecrs], ecrs),
        (Cop.Services[Qualification.NonSpin], nonSpin), (Cop.Services[Qualification.RegDown], regDown), (Cop.Services[Qualification.Drrs], drrs),
    ];

    private void Plan(Resource resource, params HourRow[] rows)
    {
        fleet.Add(resource);
        Post(Cop.Product, resource.Qse, resource.Name, rows);
    }

    private void Post(Product product, QseCode qse, ItemKey key, params HourRow[] rows) => items.Add(new Item(new ItemId(product, qse, key, Day), rows));

    private AdequacyDay Report() => new(Day, new MarketState(new Rulebook(), new Registry([new Qse(Pecan)], fleet), new Snapshot(items), Day.Start));

    private IEnumerable<decimal> At(Hour hour, params Figure[] figures) => figures.Select(figure => Report().Totals[Day.IndexOf(hour)][figure]);
}
