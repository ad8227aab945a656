using Portal.Market.FirmFuel;
using Portal.Market.Settlement;
using Portal.Market.Settlement.FirmFuel;

namespace Portal.Tests.Settlement.FirmFuel;

public sealed class StandbyFeeTests
{
    private static readonly OperatingDay Day = new(2026, 12, 10);
    private static readonly Place Here = new(new Hour(17), Qse: new QseCode("QPECAN"), Resource: "PECAN_DF1");

    [Theory]
    [InlineData(Profile.Proposed, 90, 0.85, 256)]
    [InlineData(Profile.Adopted, 90, 0.85, 288)]
    [InlineData(Profile.Proposed, 100, 0.95, 400)]
    [InlineData(Profile.Proposed, 100, 0.949, 399.2)]
    [InlineData(Profile.Adopted, 100, 0.9, 400)]
    [InlineData(Profile.Adopted, 100, 0.899, 399.2)]
    public void Fee_falls_twice_as_fast_as_capacity_and_as_availability_below_the_profiles_threshold(Profile profile, decimal tested, decimal availability, decimal paid) =>
        Assert.Equal(-paid, Payment(
            new Calculation(new Rulebook(profile).For(Day), Hour(tested, availability, profile == Profile.Adopted ? 4 : 400))).Value);

    [Theory]
    [InlineData("FFSSPR")]
    [InlineData("FFSSACAP")]
    [InlineData("FFSSTCAP")]
    [InlineData("FFSSHREAF")]
    public void Fee_that_lacks_a_determinant_is_not_calculated(string missing) =>
        Assert.Null(Payment(new Calculation(new Rulebook().For(Day), Hour(100, 1).FindAll(given => given.Determinant.Code != missing))).Value);

    [Fact]
    public void Clawback_is_shown_in_the_formula()
    {
        var payment = new Calculation(new Rulebook().For(Day), [.. Hour(100, 1), Is("FFSSCBFN", 0.25m)]).Explain(StandbyFee.Payment, Here);

        Assert.Equal(("(−1) × (FFSSSBF − FFSSCB + FFSSFRC)", "(−1) × (400.00 − 100.00 + 0.00)"), (payment.Formula, payment.Worked));
    }

    [Fact]
    public void Unavailability_costs_what_the_fee_would_otherwise_have_been_less_what_it_is() =>
        Assert.Equal(320 - 256, StandbyFee.LostToUnavailability(Award(2026) with { Price = 4 * 2903 }, new Rulebook().For(Day), 90, 0.85m));

    [Theory]
    [InlineData("2027-03-01", true, "2026-12-02", "2027-03-01")]
    [InlineData("2027-02-12", true, "2026-11-15", "2027-02-12")]
    [InlineData("2026-12-10", true, "2026-11-15", "2027-02-12")]
    [InlineData("2026-12-10", false, "2026-11-26", "2026-12-10")]
    [InlineData("2026-11-16", false, "2026-11-15", "2026-11-29")]
    [InlineData("2027-11-19", false, "2027-03-06", "2027-11-19")]
    public void Clawback_counts_back_over_days_in_season_and_withholds_the_rest(string failedOn, bool isFuelRelated, string first, string last)
    {
        var clawback = new Clawback(new OperatingDay(LocalDate.FromDateOnly(DateOnly.Parse(failedOn))), isFuelRelated, 1);

        var days = clawback.Days([Award(2027), Award(2026)], new Rulebook());

        Assert.Equal((isFuelRelated ? 90 : 15, first, last), (days.Count, $"{days[0]}", $"{days[^1]}"));
    }

    [Fact]
    public void Clawback_ends_with_the_obligation()
    {
        var late = Award(2026) with { FirstDay = new OperatingDay(2027, 3, 1) };

        Assert.Equal(15, new Clawback(new OperatingDay(2027, 3, 5), IsFuelRelated: true, 1).Days([late], new Rulebook()).Count);
    }

    private static FfssAward Award(int year) =>
        new(Here.Qse, Here.Resource, new Winter(year), 100, 12_240) { FuelMmbtu = 50_000, FuelHours = 48, RestockHours = 72, FirstDay = new Winter(year).FirstDay };

    private static Amount Payment(Calculation calculation) => Assert.Single(calculation.Amounts(StandbyFee.Payment));

    private static List<Given> Hour(decimal tested, decimal availability, decimal price = 400) =>
        [Is("FFSSPR", price), Is("FFSSACAP", 100), Is("FFSSTCAP", tested), Is("FFSSHREAF", availability)];

    private static Given Is(string code, decimal value) => new(Determinant.Get(code), Here.Only(Determinant.Get(code).Per), value);
}
