using Portal.Clearing.Dam;
using Portal.Formats.Spellings;
using Portal.Market.DayAhead;
using Portal.Market.DayAhead.Explaining;
using Portal.Market.Offers;
using Portal.Tests.Rules;

namespace Portal.Tests.Offers;

public sealed class ExpirationTests : RuleCases
{
    [Theory]
    [InlineData("2026-12-15T11:00", "2026-12-15 11:00")]
    [InlineData("2026-12-15 11:00:00", "2026-12-15 11:00")]
    [InlineData("2026-12-15T17:00:30Z", "2026-12-15 11:00:30")]
    [InlineData("2026-12-15T12:00:00.000-05:00", "2026-12-15 11:00")]
    [InlineData("12/15/2026 2:30 pm", "2026-12-15 14:30")]
    [InlineData("2026-12-17", "2026-12-17 00:00")]
    [InlineData("2026-11-01T01:30-05:00", "2026-11-01 01:30")]
    [InlineData("2026-11-01T01:30-06:00", "2026-11-01 01:30-06:00")]
    public void A_time_is_kept_in_one_spelling_which_reads_back(string written, string kept)
    {
        Assert.Equal(kept, CellSpelling.Read(EnergyOffer.Expires, written).Text);
        Assert.Equal(TimeCell.Read(written), TimeCell.Read(kept));
    }

    [Theory]
    [InlineData("2026-12-15 08:00:01", null)]
    [InlineData("2026-12-15 08:00", "offer.expired")]
    [InlineData("11:00", "cell.time")]
    [InlineData("15/12/2026 11:00", "cell.time")]
    [InlineData("9999-12-31 23:59", "cell.time")]
    public void An_expiration_is_a_time_still_to_come(string time, string? error) => Expect(error, Until(time, Curve(50, 20)));

    [Theory]
    [InlineData("2026-12-16 17:59", Severity.Warning)]
    [InlineData("2026-12-16 18:00", null)]
    public void Expiring_before_the_hour_ends_is_a_warning(string time, Severity? severity) =>
        ExpectNote("offer.expires-early", severity, Until(time, Curve(50, 20)));

    [Theory]
    [InlineData("2026-12-15 09:59", 0)]
    [InlineData("2026-12-15 10:00", 1)]
    public void The_DAM_takes_only_what_was_active_until_it_closed(string time, int count)
    {
        Stand(Plan());
        Stand(Until(time, Curve(150, 20)));
        Stand(Until(time, Sent(EnergyBid.Product, new ItemKey("HB_NORTH", "B1"), Points(EnergyBid.Curve, 10, 50))));

        var day = DamCases.Of(Day, Market);

        Assert.Equal((count, count), (day.Units.Count, day.Orders.Count));
    }

    [Fact]
    public void An_expired_hour_is_explained_as_that()
    {
        Stand(Plan());
        var offer = Stand(Until("2026-12-15 09:00", Curve(150, 20)));
        var day = DamCases.Of(Day, Market);

        var result = Assert.Single(new ClearedMarket(Day, day, DamClearing.Clear(day)).Explain(offer, Market));

        Assert.Equal((Cause.LeftOut, "It expired at 2026-12-15 09:00, before the DAM closed."), (result.Cause, result.Reason));
    }

    [Fact]
    public void An_expired_curve_neither_breaks_a_floor_nor_covers_DRRS()
    {
        var offer = Stand(Until("2026-12-15 11:00", Curve(150, 20)));
        var plan = Stand(Plan((Drrs, 30)));
        Assert.Contains(Validator.Review(plan, Market), finding => finding.Rule == "drrs.curve-floor");

        DayAheadTime = new(11, 1);

        Assert.Empty(Validator.Review(offer, Market));
        Assert.DoesNotContain(Validator.Review(plan, Market), finding => finding.Rule == "drrs.curve-floor");
        Assert.Contains(Validator.Review(plan, Market), finding => finding.Rule == "drrs.energy-offered");
    }

    [Fact]
    public void A_copy_to_another_day_expires_as_many_days_later()
    {
        var offer = Stand(Until("2026-12-15 14:30", Curve(50, 20)));

        Assert.Equal("2026-12-18 14:30", offer.MovedTo(offer.Id with { Day = Day.Plus(3) }).Rows[0].Text(EnergyOffer.Expires));
    }

    private static SentItem Until(string time, SentItem item) => With(item, (Expiration.ColumnOf(item.Id.Product), time));
}
