using Portal.Market.Postings;
using Portal.Tests.Rules;

namespace Portal.Tests.Postings;

public class PlanAndShareTests : RuleCases
{
    [Theory]
    [InlineData(Profile.Proposed, 0, null)]
    [InlineData(Profile.Proposed, -0.1, "as-plan.negative")]
    [InlineData(Profile.Adopted, 0, null)]
    [InlineData(Profile.Adopted, 0.1, "as-plan.drrs-not-in-force")]
    public void The_plan_is_a_quantity_of_a_service_that_exists(Profile profile, double mw, string? error)
    {
        Rulebook = new(profile);
        Expect(error, Sent(AsPlan.Product, ItemKey.None, (AsPlan.Mw[Service.Drrs], D(mw))));
    }

    [Theory]
    [InlineData(Profile.Proposed, Severity.Warning)]
    [InlineData(Profile.Adopted, null)]
    public void A_service_left_out_of_the_plan_is_a_warning(Profile profile, Severity? severity)
    {
        Rulebook = new(profile);
        ExpectNote("as-plan.service-missing", severity, Sent(AsPlan.Product, ItemKey.None, [.. AsPlan.Mw.Values.SkipLast(1).Select(column => (column, Cell.Of(10)))]));
    }

    [Theory]
    [InlineData(0, null)]
    [InlineData(1, null)]
    [InlineData(1.0000001, "share.range")]
    [InlineData(-0.0000001, "share.range")]
    public void A_share_is_from_zero_to_one(double share, string? error) => Expect(error, Share(D(share)));

    [Theory]
    [InlineData(0, null)]
    [InlineData(-0.1, "load-forecast.negative")]
    public void A_load_forecast_is_not_negative(double mw, string? error) => Expect(error, Sent(LoadForecast.Product, ItemKey.None, (LoadForecast.Mw, D(mw))));

    [Fact]
    public void A_share_is_the_days_own_or_else_that_hour_of_the_latest_same_weekday()
    {
        Stand(At(Share(0.1m), 18, Day.Plus(-1)));
        Stand(At(Share(0.2m), 18, Day.Plus(7)));
        Stand(At(Share(0.3m), 17, Day.Plus(-7)));
        Assert.Null(Found());
        Stand(At(Share(0.4m), 18, Day.Plus(-21)));
        Stand(At(Share(0.5m), 18, Day.Plus(-14)));
        Assert.Equal(new PostedShare(0.5m, Day.Plus(-14)), Found());
        Stand(Share(0.6m));
        Assert.Equal(new PostedShare(0.6m, Day), Found());

        PostedShare? Found() => DayShares.Of(Day, Market)[Pecan, new Hour(18)];
    }

    [Theory]
    [InlineData("2026-11-01", "2R")]
    [InlineData("2026-03-15", "3")]
    public void An_hour_that_the_earlier_day_lacks_takes_its_hour_ending_two(string day, string hour)
    {
        Day = OperatingDay.Parse(day);
        Stand(At(Share(0.25m), 2, Day.Plus(-7)));
        Assert.Equal(0.25m, DayShares.Of(Day, Market)[Pecan, Day.Hours.Single(each => $"{each}" == hour)]?.Value);
    }

    [Theory]
    [InlineData(0.9999, 0)]
    [InlineData(0.99989, 1)]
    public void Shares_add_up_to_one_but_for_rounding(double share, int unbalanced)
    {
        Stand(Share(D(share)));
        Assert.Equal(unbalanced, DayShares.Of(Day, Market).Unbalanced.Count);
    }

    private SentItem Share(decimal share) => Sent(LoadRatioShares.Product, ItemKey.None, (LoadRatioShares.Share, share));
}
