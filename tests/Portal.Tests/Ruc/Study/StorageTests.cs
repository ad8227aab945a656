using Portal.Market.Plans;
using Portal.Market.Postings;

namespace Portal.Tests.Ruc.Study;

/// <summary>An ESR of ±50 MW that keeps 10 to 200 MWh, and plans 100 unless a test says otherwise.</summary>
public sealed class StorageTests : StudyCases
{
    public StorageTests()
    {
        Others.Add(Battery with { Name = "ESR" });
        Plan("ESR", "ON", -50, 50, (Cop.MinSoc, 10), (Cop.MaxSoc, 200), (Cop.PlannedSoc, 100));
        Load(300);
    }

    [Theory]
    [InlineData(150, 150, 150)]
    [InlineData(170, 150, 170)]
    [InlineData(20, 50, 20)]
    public void A_state_of_charge_that_cannot_be_reached_moves_to_the_nearest_that_can(int planned, int first, int second)
    {
        Set(Cop.Product, "ESR", AllDay[22..], (Cop.PlannedSoc, planned));

        Assert.Equal(
            [(100, 100, 100 - first), (planned, first, first - second), (planned, second, 0)],
            Study(firstHour: 22).Charges.Select(charge => ((int)charge.Planned, (int)charge.Adjusted, (int)charge.Mw)));
    }

    [Fact]
    public void Its_charge_cannot_move_while_it_is_out()
    {
        Set(Cop.Product, "ESR", [23], (Cop.Status, "OUT"));
        Set(Cop.Product, "ESR", [24], (Cop.PlannedSoc, 120));

        Assert.Equal(100, Study(firstHour: 23).Charges[1].Adjusted);
    }

    [Fact]
    public void The_last_hour_ends_at_the_next_days_plan()
    {
        Stand(At(For(Plan((Cop.PlannedSoc, 70)), "ESR"), 1, Day.Next));

        Assert.Equal(30, Assert.Single(Study(firstHour: 24).Charges).Mw);
    }

    [Theory]
    [InlineData(70, 0)]
    [InlineData(71, 1)]
    public void It_serves_load_only_as_far_as_it_plans_to_discharge(int after, int unserved)
    {
        Set(Cop.Product, "ESR", AllDay[18..], (Cop.PlannedSoc, after));
        Load(530, 18);

        var hour = Study().Hours[17];

        Assert.Equal((unserved, 600 - after), (hour.EnergyShort, hour.CapacityBefore));
    }

    [Theory]
    [InlineData(Qualification.RrsPfr, 5)] // 5 MWh hold 5 MW for an hour
    [InlineData(Qualification.RrsFfr, 20)] // and 20 MW for 15 minutes
    public void A_reserve_needs_an_hour_of_charge_and_FFR_a_quarter(Qualification reserve, int covered)
    {
        Set(Cop.Product, "ESR", AllDay, (Cop.PlannedSoc, 15), (Holds(reserve), 50));
        Require(Service.Rrs, 2300);

        Assert.Equal(2300 - covered, Study().Hours[17].AsShort[Service.Rrs]);
    }

    [Fact]
    public void It_charges_to_make_up_for_the_share_of_a_reserve_that_is_deployed()
    {
        Set(Cop.Product, "ESR", [18], (Holds(Qualification.RegUp), 40));
        Require(Service.RegUp, 40);

        var study = Study();

        Assert.Equal((-10, 25, 0), (study.Charges[17].Mw, study.Hours[17].DeploymentFactors[Service.RegUp], study.Hours[17].AsShort.Count));
    }

    [Fact]
    public void A_posted_deployment_factor_replaces_the_rulebooks_for_its_service_and_hour()
    {
        Set(Cop.Product, "ESR", [18], (Holds(Qualification.RegUp), 40));
        Set(DeploymentFactors.Product, ItemKey.None, [18], (DeploymentFactors.Share[Service.RegUp], 0.4m));
        Require(Service.RegUp, 40);

        var study = Study();

        Assert.Equal(-16, study.Charges[17].Mw);
        Assert.Equal((5, 25), (study.Hours[17].DeploymentFactors[Service.Ecrs], study.Hours[16].DeploymentFactors[Service.RegUp]));
    }

    [Fact]
    public void With_no_planned_charge_it_provides_nothing_and_is_named()
    {
        Set(Cop.Product, "ESR", [18], (Cop.PlannedSoc, Cell.Empty));
        Load(510, 18);

        var study = Study();

        Assert.Equal(10, study.Hours[17].EnergyShort);
        Assert.Contains("An ESR with no planned SOC provides nothing in those hours: ESR.", study.Notes);
    }

    [Fact]
    public void Before_RTC_B_it_counts_at_its_HSL_like_a_generator()
    {
        Day = LastDayBeforeRtcB;
        Plan("ESR", "ON", 0, 50, (Cop.PlannedSoc, 0));
        Set(LoadForecast.Product, ItemKey.None, [18], (LoadForecast.Mw, 60));

        var study = Study();

        Assert.Equal((10, 0), (study.Hours[17].EnergyShort, study.Charges.Count));
    }
}
