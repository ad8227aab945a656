using Portal.Market.DayAhead;
using Portal.Market.Offers;
using Portal.Market.Plans;
using Portal.Tests.Rules;

namespace Portal.Tests.DayAhead;

public sealed class DamUnitTests : RuleCases
{
    private DamUnit Read => Assert.Single(DamCases.Of(Day, Market).Units);

    private UnitHour Hour18 => Read.Hours[17];

    [Theory]
    [InlineData("ON", "ONNS", Commitment.Self, 50, 1)]
    [InlineData("ON", "OFFNS", Commitment.Self, 50, 0)]
    [InlineData("OFF", "OFFNS", Commitment.Off, 50, 1)]
    [InlineData("OFF", "ONNS", Commitment.Self, 0, 1)]
    [InlineData("OFFQS", "OFFNS", Commitment.Off, 50, 1)]
    [InlineData("OFFQS", "ONNS", Commitment.Self, 0, 1)]
    [InlineData("ONSC", "ONNS", Commitment.Self, 0, 1)]
    [InlineData("EMR", "OFFNS", Commitment.Off, 50, 1)]
    [InlineData("EMR", "ONNS", Commitment.Off, 50, 0)]
    public void With_no_three_part_offer_the_status_and_what_is_offered_tell_the_state(string status, string service, Commitment commitment, int lsl, int blocks)
    {
        Stand(Plan((Cop.Status, status)));
        Offer(service);

        Assert.Equal((commitment, lsl, blocks), (Hour18.Commitment, Hour18.Lsl, Hour18.Blocks.Count));
    }

    [Theory]
    [InlineData("OUT")]
    [InlineData("EMRSWGR")]
    [InlineData("")]
    public void A_unit_that_is_out_or_on_another_grid_or_has_no_plan_is_left_out(string status)
    {
        if (status.Length > 0)
            Stand(Plan((Cop.Status, status)));
        Offer("OFFNS");

        Assert.Empty(DamCases.Of(Day, Market).Units);
    }

    [Fact]
    public void An_off_line_unit_that_offers_DRRS_stays_off_whatever_else_it_offers()
    {
        Stand(Plan((Cop.Status, "OFF")));
        Offer("ONNS");
        Stand(Sent(DrrsOffer.Product, "UNIT", (DrrsOffer.Mw, 30), (DrrsOffer.OfferPrice, 150), (DrrsOffer.CapacityPrice, 4)));

        Assert.Equal((Commitment.Off, ReserveBlock.DrrsOffer), (Hour18.Commitment, Assert.Single(Hour18.Blocks).Offer));
    }

    [Theory]
    [InlineData("OFF", Commitment.Offered, 100)]
    [InlineData("ON", Commitment.Offered, 100)]
    [InlineData("EMR", Commitment.Off, 0)]
    public void A_three_part_offer_is_the_DAMs_to_commit_and_sells_from_LSL_to_HSL(string status, Commitment commitment, int mw)
    {
        Stand(Plan((Cop.Status, status)));
        Stand(With(Curve(50, 20, 200, 20), (EnergyOffer.HotStart, 900), (EnergyOffer.MinEnergy, 25)));

        Assert.Equal((commitment, mw), (Hour18.Commitment, Hour18.Sells.Sum(step => step.Mw)));
    }

    [Fact]
    public void A_curve_alone_sells_from_zero()
    {
        Stand(Plan());
        Stand(Curve(50, 20, 200, 20));

        Assert.Equal([new Step(150, 20)], Hour18.Sells);
    }

    [Fact]
    public void An_ESR_bids_to_charge_below_zero_dearest_first()
    {
        Unit = Battery;
        Stand(Plan((Cop.Hsl, 100), (Cop.Lsl, -60)));
        Stand(Curve(-80, 5, -20, 5, -20, 9, 0, 9, 0, 40, 100, 40));

        Assert.Equal([new Step(20, 9), new Step(40, 5)], Hour18.Buys);
        Assert.Equal([new Step(100, 40)], Hour18.Sells);
    }

    // On until the hour given, and then off: hour ending 18 begins 24 - last + 17 hours later.
    [Theory]
    [InlineData(24, true, 100)]
    [InlineData(18, false, 200)]
    [InlineData(17, false, 300)]
    public void The_day_before_gives_the_initial_state_and_the_kind_of_start(int lastHourOn, bool startsOn, int startup)
    {
        Stand(new SentItem(
            new ItemId(Cop.Product, Pecan, "UNIT", Day.Previous),
            [.. Day.Previous.Hours.Select(hour => Plan((Cop.Status, hour.Ending <= lastHourOn ? "ON" : "OFF")).Rows[0].MovedTo(hour))]));
        Stand(Plan((Cop.Status, "OFF")));
        Stand(With(Curve(150, 20), (EnergyOffer.HotStart, 100), (EnergyOffer.IntermediateStart, 200), (EnergyOffer.ColdStart, 300)));

        Assert.Equal((startsOn, startup), (Read.StartsOn, Hour18.StartupCost));
    }

    [Theory]
    [InlineData(null, null, null)]
    [InlineData(20, null, 30)]
    [InlineData(20, 30, 30)]
    [InlineData(20, 29, 29)]
    public void RRS_is_held_to_the_least_of_droop_and_the_COPs_capability(int? droop, int? planned, int? expected)
    {
        Unit = Turbine with { DroopLimitPercent = droop };
        Stand(Plan((Cop.Services[Qualification.RrsPfr], planned is { } mw ? mw : Cell.Empty)));
        Offer("RRSPFR");

        Assert.Equal(expected, Hour18.Capabilities.TryGetValue(Reserve.RrsPfr, out var most) ? most : (decimal?)null);
    }

    [Fact]
    public void Before_RTCB_the_COPs_responsibility_does_not_limit_an_award()
    {
        Day = LastDayBeforeRtcB;
        Stand(Plan((Cop.Services[Qualification.RrsPfr], 0)));
        Offer("RRSPFR");

        Assert.DoesNotContain(Reserve.RrsPfr, Hour18.Capabilities.Keys);
    }

    private void Offer(string service) => Stand(ServiceOffer(AsOffer.Services.Single(each => each.Code == service).Kind, service, 20, 3));
}
