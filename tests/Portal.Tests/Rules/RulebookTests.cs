using Portal.Market.Offers;

namespace Portal.Tests.Rules;

public class RulebookTests
{
    private static readonly OperatingDay Day = new(2026, 12, 16);

    [Fact]
    public void No_two_rules_share_an_id() => Assert.Distinct(Rule.All.Select(rule => rule.Id));

    [Fact]
    public void No_two_parameters_share_an_id() => Assert.Distinct(Parameter.All.Select(parameter => parameter.Id));

    [Fact]
    public void Every_rule_has_a_plain_id_a_section_and_a_sentence() => Assert.All(Rule.All, rule =>
    {
        Assert.Matches(@"^[a-z-]+\.[a-z-]+$", rule.Id);
        Assert.NotEmpty(rule.Section);
        Assert.EndsWith(".", rule.Summary);
    });

    [Fact]
    public void Parameters_declared_as_a_table_are_found_too() => Assert.Equal(6810, Parameter.Find("generic.ccgt90.startup").Default);

    [Theory]
    [InlineData(Profile.Proposed, "2025-12-04", false, false)]
    [InlineData(Profile.Proposed, "2025-12-05", true, true)]
    [InlineData(Profile.Adopted, "2025-12-04", false, false)]
    [InlineData(Profile.Adopted, "2025-12-05", true, false)]
    public void The_day_and_the_profile_pick_the_revisions(Profile profile, string day, bool isRtcB, bool hasDrrs)
    {
        var rules = new Rulebook(profile).For(OperatingDay.Parse(day));
        Assert.Equal((isRtcB, hasDrrs, hasDrrs), (rules.IsRtcB, rules.HasDrrs, rules.Services.Contains(Service.Drrs)));
    }

    [Fact]
    public void A_change_holds_from_its_day_until_the_next_whatever_order_they_were_made_in()
    {
        var rulebook = new Rulebook(Profile.Proposed, [new(DrrsOffer.OfferFloor, Day.Plus(2), 300), new(DrrsOffer.OfferFloor, Day, 200)]);
        Assert.Equal([150m, 200, 200, 300], Enumerable.Range(-1, 4).Select(days => rulebook.For(Day.Plus(days))[DrrsOffer.OfferFloor]));
    }

    [Fact]
    public void Of_two_changes_from_one_day_the_later_stands() =>
        Assert.Equal(175, new Rulebook(Profile.Proposed, [new(DrrsOffer.OfferFloor, Day, 200), new(DrrsOffer.OfferFloor, Day, 175)]).For(Day)[DrrsOffer.OfferFloor]);
}
