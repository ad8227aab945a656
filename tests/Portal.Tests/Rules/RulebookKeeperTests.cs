using Portal.Application;
using Portal.Application.Audit;
using Portal.Application.Rules;
using Portal.Application.Storage;
using Portal.Market.Offers;
using Portal.Tests.Support;

namespace Portal.Tests.Rules;

public sealed class RulebookKeeperTests : TestMarket
{
    [Fact]
    public async Task A_change_governs_from_its_day_and_is_recorded_with_its_reason()
    {
        await Change("drrs.offer-floor", Day.Next, 175, " Board decision ");

        var rulebook = await Use<ReferenceData>().Rulebook();
        Assert.Equal((150, 175), (rulebook.For(Day)[DrrsOffer.OfferFloor], rulebook.For(Day.Next)[DrrsOffer.OfferFloor]));
        var recorded = Assert.Single(await Use<RulebookKeeper>().History());
        Assert.Equal(("Board decision", "Staff"), (recorded.Reason, recorded.MadeBy));
        Assert.Equal(
            "drrs.offer-floor from 2026-12-17: $150.00/MWh to $175.00/MWh. Board decision",
            await Use<Store>().Read(db => Task.FromResult(db.Set<AuditRecord>().Single(record => record.Action == "rulebook.parameter").Detail)));
    }

    [Fact]
    public async Task Tomorrow_can_change_until_its_dam_closes()
    {
        Market.Clock.Set(Day.Previous.At(new LocalTime(9, 59, 59)));
        await Change("drrs.offer-floor", Day, 160);

        Market.Clock.Set(Day.Previous.At(new LocalTime(10, 0)));
        Assert.Contains("from 2026-12-17 on", await Refusal(Change("drrs.offer-floor", Day, 170)));
    }

    [Theory]
    [InlineData("drrs.offer-floor", -1, 160, "has closed")]
    [InlineData("drrs.offer-floor", 1, -0.01, "from $0.00/MWh")]
    [InlineData("drrs.offer-floor", 1, 150.001, "2 decimals")]
    [InlineData("drrs.offer-floor", 1, 150, "already")]
    [InlineData("drrs.offer-floor", 1, 2000.01, "would be above")]
    [InlineData("duration.drrs", 1, 0, "from 1 minute")]
    [InlineData("time.dam-close", 1, 1440, "to 23:59")]
    [InlineData("time.dam-close", 1, 810, "would not come before \"DAM results\"")]
    [InlineData("time.dam-close", 0, 420, "has passed")]
    [InlineData("time.obligations", 0, 540, "has passed")]
    public async Task A_change_that_makes_no_sense_is_refused_with_its_cause(string id, int daysOn, double value, string cause)
    {
        Assert.Contains(cause, await Refusal(Change(id, Day.Plus(daysOn), (decimal)value)));
        Assert.Empty(await Use<RulebookKeeper>().History());
    }

    [Fact]
    public async Task Deadlines_stay_in_order_under_changes_already_made_for_later_days()
    {
        await Change("time.dam-results", Day.Plus(10), 11 * 60);

        Assert.Contains("For 2026-12-26", await Refusal(Change("time.dam-close", Day.Plus(2), 12 * 60)));
    }

    [Fact]
    public async Task A_change_needs_a_reason() => Assert.Contains("reason", await Refusal(Change("drrs.offer-floor", Day, 160, " ")));

    [Fact]
    public void Every_standard_figure_is_within_its_bounds() => Assert.All(Parameter.All, parameter =>
        Assert.All(new[] { parameter.Default, parameter.UnderRtcB, parameter.Adopted }.OfType<decimal>(), value => Assert.True(ParameterBounds.Of(parameter).Allow(value))));

    [Fact]
    public async Task Only_staff_change_the_rulebook()
    {
        await Assert.ThrowsAsync<NotAllowedException>(() => Use<RulebookKeeper>().Change(PecanSubmitter, new ParameterChange(DrrsOffer.OfferFloor, Day, 0), "Cheaper"));
        await Assert.ThrowsAsync<NotAllowedException>(() => Use<Holidays>().Add(PecanSubmitter, Day.Date, "Rest"));
    }

    [Fact]
    public async Task Holidays_that_staff_add_and_remove_move_the_business_days()
    {
        await Use<Holidays>().Add(Staff, new LocalDate(2026, 12, 23), "Office move");
        await Use<Holidays>().Remove(Staff, new LocalDate(2026, 12, 25));

        Assert.Equal(new LocalDate(2026, 12, 25), (await Use<ReferenceData>().Rulebook()).BusinessDays.Plus(new LocalDate(2026, 12, 22), 1));
        Assert.Equal(
            [("Office move", true), ("Christmas Eve", true), ("Christmas Day", false)],
            (await Use<Holidays>().Of(2026)).TakeLast(3).Select(holiday => (holiday.Name, holiday.IsKept)));
    }

    [Theory]
    [InlineData(15, "Today", "future")]
    [InlineData(19, "Weekend", "Saturday")]
    [InlineData(25, "Again", "already")]
    [InlineData(16, " ", "name")]
    public async Task A_holiday_is_a_named_future_weekday(int date, string name, string cause) =>
        Assert.Contains(cause, await Refusal(Use<Holidays>().Add(Staff, new LocalDate(2026, 12, date), name)));

    private static async Task<string> Refusal(Task attempt) => (await Assert.ThrowsAsync<RefusedException>(() => attempt)).Message;

    private Task Change(string id, OperatingDay from, decimal value, string reason = "Test") =>
        Use<RulebookKeeper>().Change(Staff, new ParameterChange(Parameter.Find(id), from, value), reason);
}
