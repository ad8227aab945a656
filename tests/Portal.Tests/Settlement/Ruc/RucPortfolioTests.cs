using Portal.Market.Offers;
using Portal.Market.Plans;
using Portal.Market.Postings;
using Portal.Market.Settlement;
using Portal.Market.Settlement.Ruc;
using Portal.Market.Trades;

namespace Portal.Tests.Settlement.Ruc;

/// <summary>What QPECAN's Resources count for in hour 18, for which RUC commits PECAN_GT1.</summary>
public sealed class RucPortfolioTests : RucMarket
{
    private const string Other = "PECAN_GT2";

    private static readonly int[] Six = [18];

    [Theory]
    [InlineData("OFF", 0)]
    [InlineData("OUT", 0)]
    [InlineData("ON", 160)]
    [InlineData("OFFQS", 160)]
    public async Task Only_a_committed_or_quick_start_unit_earns_credit(string status, int mw)
    {
        await Register(Turbine(Pecan, Other) with { Traits = ResourceTraits.QSGR });
        await Plan(status, Six, Other);
        await RunRuc(Six);

        Assert.Equal((mw, mw), (await Total("RCAPSNAP"), await Total("RCAPADJ")));
    }

    [Theory]
    [InlineData("ONRUC", 0)]
    [InlineData("ON", 0)]
    [InlineData("ONOPTOUT", 160)]
    public async Task The_committed_unit_earns_credit_only_if_it_is_bought_back(string status, int mw)
    {
        await Plan("OFF", Six, Other);
        await RunRuc(Six);

        // A second commitment keeps the hour in settlement when the first is bought back.
        await Accept(Staff, Instruction(Six, unit: Other));
        await Plan(status, Six);

        Assert.Equal(mw, await Total("RCAPADJ"));
    }

    [Fact]
    public async Task A_train_that_ruc_moves_up_keeps_the_credit_of_its_own_configuration()
    {
        await Register([.. Enumerable.Range(1, 2)
            .Select(n => Turbine(Pecan, $"PECAN_CC1_{n}") with { Type = ResourceType.CCGT90, Train = "PECAN_CC1" })]);
        await Plan("ON", Six, "PECAN_CC1_1", hsl: 90);
        await Plan("OFF", Six, "PECAN_CC1_2", hsl: 180);
        await RunRuc(Six, unit: "PECAN_CC1_2");
        await Plan("OFF", Six, "PECAN_CC1_1", hsl: 90);
        await Plan("ONRUC", Six, "PECAN_CC1_2", hsl: 180);

        Assert.Equal((90, 90), (await Total("RCAPSNAP"), await Total("RCAPADJ")));
    }

    [Fact]
    public async Task A_cop_above_the_registered_rating_counts_at_the_rating()
    {
        await Plan("ON", Six, Other);
        await Register(Turbine(Pecan, Unit) with { MaxMw = 30 }, Turbine(Pecan, Other) with { MaxMw = 100 });
        await RunRuc(Six);

        Assert.Equal((100, 30, 30), (await Total("RCAPSNAP"), await Total("RUCHSL"), await Total("RUCLSL")));
    }

    [Theory]
    [InlineData(14, 59, 0)]
    [InlineData(15, 1, 160)]
    public async Task A_unit_that_goes_out_within_two_hours_keeps_its_credit(int hour, int minute, int mw)
    {
        await Plan("ON", Six, Other);
        await RunRuc(Six);
        Market.Clock.MoveForwardTo(Day.At(new LocalTime(hour, minute)));
        await Plan("OUT", Six, Other);
        await Ran(Six);

        Assert.Equal(mw, await Total("RCAPADJ"));
    }

    [Fact]
    public async Task Wind_counts_at_both_moments_as_the_lesser_of_hsl_and_the_snapshots_forecast()
    {
        await Register(new Resource(Pecan, Other, ResourceType.WIND) { MaxMw = 200 });
        await Plan("ON", Six, Other, lsl: 0);
        await Accept(Staff, Sent(ResourceForecast.Product, Pecan, Other, Six, (ResourceForecast.Mw, 70)));
        await RunRuc(Six);
        await Ran(Six);
        await Accept(Staff, Flat(MeteredLoad.Product, Pecan, "LZ_WEST", Six, 25));

        Assert.Equal((30, 30), (await Own("RUCOSFSNAP"), await Own("RUCOSFADJ")));
    }

    [Theory]
    [InlineData("ON", 30, 30, 0)]
    [InlineData("ON", 29.9, 30, 0.1)]
    [InlineData("ON", 30, 12, 18)]
    [InlineData("OFF", 0, 30, 30)]
    public async Task A_position_is_covered_by_the_least_of_capability_and_offer(string status,
        decimal capability, decimal offered, decimal shortfall)
    {
        await Awarded(Other, Qualification.RegUp, 30);
        await Accept(PecanSubmitter, Sent(
            Cop.Product, Pecan, Other, Six, (Cop.Status, status), (Cop.Hsl, 160), (Cop.Lsl, 40),
                (Cop.Services[Qualification.RegUp], capability)));
        await Offered(Other, "REGUP", offered);
        await RunRuc(Six);
        await Ran(Six);

        Assert.Equal((shortfall, shortfall), (await Own("RUCASFSNAP"), await Own("RUCSF")));
    }

    [Fact]
    public async Task Non_spin_offered_off_line_needs_no_on_line_capacity()
    {
        await Awarded(Other, Qualification.NonSpin, 50);
        await Accept(PecanSubmitter, Sent(
            Cop.Product, Pecan, Other, Six, (Cop.Status, "OFF"), (Cop.Hsl, 160), (Cop.Lsl, 40), (Cop.Services[Qualification.NonSpin], 60)));
        await Offered(Other, "OFFNS", 45);
        await RunRuc(Six);

        Assert.Equal((5, 5), (await Own("ASONPOSSNAP"), await Own("RUCASFSNAP")));
    }

    [Fact]
    public async Task An_esr_counts_for_its_planned_discharge_and_what_its_charge_covers()
    {
        await Register(Turbine(Pecan, Other) with { Type = ResourceType.ESR, MaxMw = 100, MinMw = -100, MaxMwh = 200 });
        await Awarded(Other, Qualification.RegUp, 40);
        foreach (var (hour, soc) in new[] { (18, 60), (19, 35) })
        {
            await Accept(PecanSubmitter, Sent(
                Cop.Product, Pecan, Other, [hour], (Cop.Status, "ON"), (Cop.Hsl, 100), (Cop.Lsl, -100),
                (Cop.Services[Qualification.RegUp], 40), (Cop.MinSoc, 10), (Cop.MaxSoc, 200), (Cop.PlannedSoc, soc)));
        }

        await Offered(Other, "REGUP", 40);
        await RunRuc(Six);
        await Ran(Six);

        // It discharges 60 - 35, and keeps 35 - 10 MWh for an hour of Reg-Up.
        Assert.Equal((25, 25, 50, 15), (await Own("ESRMWSNAP"), await Own("ESRASSNAP"), await Own("RUCCAPSNAP"), await Own("RUCASFSNAP")));
    }

    [Fact]
    public void Cover_moves_a_flexible_unit_aside_for_one_that_can_do_only_one_thing()
    {
        Provider[] providers = [Of(20, AsType.RegUp, AsType.EcrsSced), Of(20, AsType.RegUp)];

        Assert.Equal([20, 20], CoverFlow.Cover([(AsType.RegUp, 20), (AsType.EcrsSced, 20)], providers).Select(each => each.Mw));
    }

    [Theory]
    [InlineData("RRSPF", 0, 10, 10)]
    [InlineData("RRSUF", 10, 0, 0)]
    [InlineData("RRSUF", -4, 10, 6)]
    public void A_type_stands_in_only_for_those_after_it(string capable, int governor, int relay, int covered)
    {
        var cover = CoverFlow.Cover([(AsType.RrsPfr, governor), (AsType.RrsUfr, relay)], [Of(50, AsType.Find(capable))]);

        Assert.Equal(covered, Assert.Single(cover).Mw);
    }

    private static Provider Of(decimal room, params AsType[] types) =>
        new(Turbine(Pecan, Other), room, types.ToDictionary(type => type, _ => room));

    private Task Awarded(string unit, Qualification service, decimal mw) =>
        Accept(Staff, Sent(ResourceAwards.Product, Pecan, unit, Six, (ResourceAwards.Services[service], mw)));

    private Task Offered(string unit, string code, decimal mw)
    {
        var (service, block) = (AsOffer.Services.Single(each => each.Code == code), AsOffer.Blocks[0]);
        return Accept(PecanSubmitter,
            Sent(AsOffer.Product, Pecan, new ItemKey(unit, service.Kind), Six, (block.Mw, mw), (block.Prices[service], 5)));
    }

    private async Task<decimal?> Own(string code)
    {
        var determinant = Determinant.Get(code);
        return (await Settle()).Explain(determinant, new Place(new Hour(18), 1, Pecan, Run: 1).Only(determinant.Per)).Value;
    }
}
