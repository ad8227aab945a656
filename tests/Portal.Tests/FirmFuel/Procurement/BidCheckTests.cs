using Portal.Market.FirmFuel;
using Portal.Market.FirmFuel.Procurement;
using static Portal.Tests.FirmFuel.Procurement.RfpMarket;

namespace Portal.Tests.FirmFuel.Procurement;

public class BidCheckTests
{
    private static readonly QseCode Pecan = new("QPECAN");
    private static readonly Resource Unit = new(Pecan, "PECAN_GT1", ResourceType.SCGT90) { MaxMw = 100, HeatRate = 10, FuelStorageMmbtu = 60_000 };

    private static readonly Registry Registry = new([],
    [
        Unit,
        Unit with { Name = "BLACK", Traits = ResourceTraits.BLACKSTART },
        Unit with { Name = "SWITCH", Traits = ResourceTraits.SWGR },
        Unit with { Name = "BATTERY", Type = ResourceType.ESR },
        Unit with { Name = "THEIRS", Qse = new("QCALIC") },
        Unit with { Name = "AWARDED" },
        Unit with { Name = "CC_1", Train = "CC", MaxMw = 60, HeatRate = 8 },
        Unit with { Name = "CC_2", Train = "CC", MaxMw = 120, HeatRate = 7 },
        new(Pecan, "BARE", ResourceType.SCGT90),
    ]);

    private static readonly BidTerms BlackStart = Valid with { Resource = "BLACK", BlackStartMmbtu = 5_000, FuelMmbtu = 53_000, Confirmed = Valid.Confirmed | Confirmations.BlackStart };

    private static readonly Dictionary<string, (BidTerms Bid, string Rule)> Cases = new()
    {
        ["all its MW on exactly enough fuel"] = (Valid, null),
        ["a tenth of a MW too many"] = (Valid with { Mw = 100.1m, FuelMmbtu = 50_000 }, "capability"),
        ["hundredths of a MW"] = (Valid with { Mw = 99.95m }, "incomplete"),
        ["a tenth of an MMBtu short"] = (Valid with { FuelMmbtu = 47_999.9m }, "fuel"),
        ["more hours than the fuel lasts"] = (Valid with { Hours = 49 }, "fuel"),
        ["a full tank"] = (Valid with { FuelMmbtu = 60_000 }, null),
        ["more than the tank holds"] = (Valid with { FuelMmbtu = 60_000.1m }, "storage"),
        ["at the cap"] = (Valid with { Price = 12_240 }, null),
        ["a cent above the cap"] = (Valid with { Price = 12_240.01m }, "offer-cap"),
        ["no price"] = (Valid with { Price = null }, "incomplete"),
        ["an hour short"] = (Valid with { Hours = 47 }, "hours"),
        ["an emissions hour short"] = (Valid with { EmissionsHours = 47 }, "hours"),
        ["the last winter"] = (Valid with { FirstWinter = new(2029) }, null),
        ["the winter after"] = (Valid with { FirstWinter = new(2030) }, "winter"),
        ["into an award"] = (Valid with { Resource = "AWARDED" }, "overlap"),
        ["after an award"] = (Valid with { Resource = "AWARDED", FirstWinter = new(2029) }, null),
        ["another QSE's"] = (Valid with { Resource = "THEIRS" }, "designated-qse"),
        ["storage"] = (Valid with { Resource = "BATTERY" }, "generation-resource"),
        ["a configuration"] = (Valid with { Resource = "CC_2" }, "generation-resource"),
        ["a train at its large heat rate"] = (Valid with { Resource = "CC", FuelMmbtu = 33_600 }, null),
        ["a train at its small heat rate"] = (Valid with { Resource = "CC", Mw = 60, FuelMmbtu = 23_039 }, "fuel"),
        ["no limitations stated"] = (Valid with { Limitations = " " }, "incomplete"),
        ["SCED not confirmed"] = (Valid with { Confirmed = Valid.Confirmed & ~Confirmations.Sced }, "qualification"),
        ["another technology, named"] = (Valid with { Route = FuelRoute.Other, Technology = "Off-site storage", Confirmed = Confirmations.Disclosure }, null),
        ["another technology, not named"] = (Valid with { Route = FuelRoute.Other }, "qualification"),
        ["on top of Black Start"] = (BlackStart, null),
        ["into the Black Start reserve"] = (BlackStart with { FuelMmbtu = 52_999.9m }, "black-start"),
        ["no Black Start reserve"] = (BlackStart with { BlackStartMmbtu = null }, "black-start"),
        ["Black Start not confirmed"] = (BlackStart with { Confirmed = Valid.Confirmed }, "black-start"),
        ["switchable, committed"] = (Valid with { Resource = "SWITCH", Confirmed = Valid.Confirmed | Confirmations.NoOtherArea | Confirmations.PrimaryParty }, null),
        ["switchable, half committed"] = (Valid with { Resource = "SWITCH", Confirmed = Valid.Confirmed | Confirmations.NoOtherArea }, "switchable"),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_bid_breaks_only_the_rule_that_its_one_change_is_about(string name) =>
        Assert.Equal(Cases[name].Rule is { } rule ? [$"ffss-bid.{rule}"] : [], Check(Cases[name].Bid).Select(finding => finding.Rule));

    [Fact]
    public void The_last_second_of_1_September_is_in_time_and_midnight_is_late()
    {
        var midnight = new OperatingDay(2027, 9, 2).Start;
        Assert.Empty(Check(Valid, midnight - Duration.FromSeconds(1)));
        Assert.Equal("ffss-bid.deadline", Assert.Single(Check(Valid, midnight)).Rule);
    }

    [Fact]
    public void Facts_that_are_not_registered_are_reported_as_not_checked() =>
        Assert.Equal([Severity.NotChecked, Severity.NotChecked, Severity.NotChecked], Check(Valid with { Resource = "BARE" }).Select(finding => finding.Severity));

    [Fact]
    public void Figures_too_large_to_multiply_are_findings() =>
        Assert.Equal(3, Check(Valid with { Mw = decimal.MaxValue, Hours = decimal.MaxValue, Price = decimal.MaxValue }).Count);

    [Fact]
    public void Only_a_supplemental_rfp_may_leave_the_yearly_dates_and_period()
    {
        var late = Terms with { BidsDue = new(2027, 9, 2), AwardBy = new(2027, 10, 1), FirstDay = new(2027, 11, 16), WinterCount = 2 };
        Assert.Empty(Faults(Terms, Profile.Proposed));
        Assert.Equal(["Service starts", "Winters", "Bids due", "Awards by"], Faults(late, Profile.Proposed));
        Assert.Empty(Faults(late with { IsSupplemental = true }, Profile.Proposed));
        Assert.Equal(["Winters"], Faults(late with { IsSupplemental = true }, Profile.Adopted));
        Assert.Equal(["Target"], Faults(Terms with { TargetMw = 0 }, Profile.Proposed));

        static IEnumerable<string> Faults(RfpTerms terms, Profile profile) => RfpRules.Check(terms, profile, new(2027, 8, 1)).Select(finding => finding.Field);
    }

    private static IReadOnlyList<Finding> Check(BidTerms bid, Instant? at = null)
    {
        var award = new FfssAward(Pecan, "AWARDED", new(2028), 50, 9_000) { FuelMmbtu = 24_000, FuelHours = 48, RestockHours = 120, FirstDay = new(2028, 11, 15) };
        var checks = new BidCheck(Terms, Plant.Of(Registry.On(Terms.IssueBy), Pecan), [award], new Rulebook());
        return checks.Check(bid, at ?? Terms.IssueBy.Start);
    }
}
