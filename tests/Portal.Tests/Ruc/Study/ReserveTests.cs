using Portal.Market.Plans;
using Portal.Market.Postings;
using Portal.Market.Ruc;

namespace Portal.Tests.Ruc.Study;

public sealed class ReserveTests : StudyCases
{
    [Theory]
    [InlineData(Profile.Proposed, "HELD 18-18 DrrsDeployment 1000")] // 20% of 4,000 + 20 × 50
    [InlineData(Profile.Adopted, "CHEAP 18-18 Commitment 1200")]
    public void DRRS_is_deployed_before_a_cheaper_unit_is_committed_where_it_exists(Profile profile, string? told)
    {
        Rulebook = new Rulebook(profile);
        Add("CHEAP", 1000, 10);
        Add("HELD", 4000, 50);
        Set(Cop.Product, "HELD", [18], (Drrs, 80));
        Load(510, 18);

        Assert.Equal([told], Told(Study()));
    }

    [Fact]
    public void A_deployment_is_of_the_whole_amount_and_only_in_the_DRRS_hours()
    {
        Add("HELD", 4000, 50);
        Set(Cop.Product, "HELD", [18], (Drrs, 80));
        Load(510, 18, 19);

        var study = Study();

        Assert.Equal(["HELD 18-18 DrrsDeployment 1000", "HELD 19-19 Commitment 1000"], Told(study));
        Assert.Equal([new(new Hour(18), 20, 100, 80), new RecommendedHour(new Hour(19), 20, 100, 0)], study.Recommendations.SelectMany(each => each.Hours));
    }

    [Fact]
    public void The_scaling_follows_the_rulebook()
    {
        Rulebook = new Rulebook(Profile.Proposed, new ParameterChange(Parameter.Find("ruc.drrs-scaling"), Day, 10));
        Add("HELD", 4000, 50);
        Set(Cop.Product, "HELD", [18], (Drrs, 80));
        Load(510, 18);

        Assert.Equal(["HELD 18-18 DrrsDeployment 500"], Told(Study()));
    }

    [Theory]
    [InlineData(450, 0, 0)]
    [InlineData(461, 11, 0)] // $1,100 of penalty is less than the $1,200 commitment
    [InlineData(463, 0, 1)] // $1,300 is more
    public void On_line_DRRS_is_used_last_at_100_dollars_until_a_commitment_is_cheaper(int load, int used, int commitments)
    {
        Set(Cop.Product, "UNIT", [18], (Drrs, 50));
        Add("A", 1000, 10);
        Load(load, 18);

        var study = Study();

        Assert.Equal(used > 0 ? [new OnLineDrrsUse(Pecan, "UNIT", new Hour(18), used, used * 100)] : [], study.OnLineDrrs);
        Assert.Equal(Enumerable.Repeat("It averts 13.0 MW of on-line DRRS use in HE 18.", commitments), study.Recommendations.Select(each => each.Reason));
    }

    [Fact]
    public void DRRS_that_was_deployed_earlier_carries_no_penalty()
    {
        Set(Cop.Product, "UNIT", [18], (Drrs, 50));
        Set(RucCommitments.Product, "UNIT", [18], (RucCommitments.Run, 1), (RucCommitments.Instruction, RucCommitments.DrrsDeployment));
        Load(500, 18);

        var study = Study();

        Assert.Equal((0, 0), (study.OnLineDrrs.Count, study.Hours[17].EnergyShort));
    }

    [Theory]
    [InlineData(460, null)]
    [InlineData(490, "It averts 30.0 MW of Reg-Up shortage in HE 18.")]
    public void A_unit_is_committed_to_make_room_for_a_service(int load, string? reason)
    {
        Set(Cop.Product, "UNIT", [18], (Holds(Qualification.RegUp), 40));
        Require(Service.RegUp, 40);
        Add("A", 1000, 10);
        Load(load, 18);

        var study = Study();

        Assert.Equal(reason, study.Recommendations.SingleOrDefault()?.Reason);
        Assert.Equal((40, 0), (study.Hours[17].AsRequirement, study.Hours[17].AsShort.Count));
    }

    [Fact]
    public void A_service_is_short_of_what_the_COPs_show_no_capability_for()
    {
        Set(Cop.Product, "UNIT", [18], (Holds(Qualification.Ecrs), 25));
        Require(Service.Ecrs, 40);
        Load(300);

        Assert.Equal(new Dictionary<Service, decimal> { [Service.Ecrs] = 15 }, Study().Hours[17].AsShort);
    }

    [Theory]
    [InlineData(500, 0, 0)]
    [InlineData(600, 1, 60)]
    public void An_off_line_unit_holds_Non_Spin_until_its_energy_is_needed(int load, int commitments, int shortage)
    {
        Add("A", 1000, 10);
        Set(Cop.Product, "A", [18], (Holds(Qualification.NonSpin), 60));
        Require(Service.NonSpin, 60);
        Load(load, 18);

        var study = Study();

        Assert.Equal((commitments, shortage), (study.Recommendations.Count, study.Hours[17].AsShort.GetValueOrDefault(Service.NonSpin)));
    }

    [Fact]
    public void A_Load_Resource_holds_reserve_and_serves_no_load()
    {
        Others.Add(Turbine with { Name = "LOAD", Type = ResourceType.CLR });
        Plan("LOAD", "ONL", 10, 40, (Holds(Qualification.Ecrs), 50));
        Require(Service.Ecrs, 50);
        Load(510, 18);

        var hour = Study().Hours[17];

        Assert.Equal((10, 20, 530), (hour.EnergyShort, hour.AsShort[Service.Ecrs], hour.CapacityBefore));
    }

    [Theory]
    [InlineData(460, null)]
    [InlineData(461, "DEAR 18-18 Commitment 5200")]
    public void Before_RTC_B_capacity_that_provides_a_service_is_not_available(int load, string? told)
    {
        Day = LastDayBeforeRtcB;
        Plan("UNIT", "ON", 0, 500, (Holds(Qualification.RrsPfr), 40));
        Add("CHEAP", 100, 10);
        Add("DEAR", 5000, 10);
        Plan("CHEAP", "OFFNS", 20, 100, (Holds(Qualification.NonSpin), 100));
        Load(load, 18);

        var study = Study();

        Assert.Equal(told, Told(study).SingleOrDefault());
        Assert.Equal((140, 600), (study.Hours[17].AsRequirement, study.Hours[17].CapacityBefore));
        Assert.Empty(study.Hours[17].DeploymentFactors);
    }
}
