using Portal.Market.Settlement;

namespace Portal.Tests.Settlement;

public sealed class NeutralityTests
{
    private static readonly string[] SharedOut = ["RTDCIMPAMT", "BLTRAMT", "RTESOGSAMT", "NDRTOPTAMT"];
    private static readonly string[] Exercised =
        ["RTEIAMT", "RTOBLAMT", "RTCCAMT", "SPDAMT", "LASPDAMT", "LARTRNAMT", "ESACAMT", .. SharedOut];

    [Theory]
    [InlineData(Profile.Proposed, "2026-03-08", 1)]
    [InlineData(Profile.Proposed, "2026-11-01", 2)]
    [InlineData(Profile.Proposed, "2026-12-10", 3)]
    [InlineData(Profile.Adopted, "2026-03-08", 4)]
    [InlineData(Profile.Adopted, "2026-11-01", 5)]
    [InlineData(Profile.Adopted, "2026-12-10", 6)]
    public void The_whole_Real_Time_market_nets_to_zero_in_every_hour_the_fee_aside(Profile profile, string date, int seed)
    {
        var day = OperatingDay.Parse(date);
        var given = SyntheticDay.Of(day, qses: 4, seed)
            .SelectMany(each => profile == Profile.Adopted ? WithOneRrsPrice(each) : [each]).ToList();
        given.AddRange([.. OtherCharges(given, new Random(seed))]);

        var amounts = new Calculation(new Rulebook(profile).For(day), given).Amounts(DaySettlement.Charges(SettledMarket.RealTime));

        Assert.Empty(amounts.Where(amount => amount.Value is null).Select(amount => amount.Charge.Code).Distinct());
        Assert.Empty(Exercised.Except(amounts.Where(amount => amount.Value != 0).Select(amount => amount.Charge.Code)));
        Assert.Equal(
            day.Hours.Select(_ => (decimal?)0),
            amounts.Where(amount => amount.Charge.Code != "ESACAMT")
                .GroupBy(amount => amount.Place.Hour, (_, lines) => lines.Sum(line => line.Value)));
    }

    [Fact]
    public void A_file_with_no_load_is_not_asked_for_shares()
    {
        var settlement = new ShadowSettlement(new Rulebook().For(new OperatingDay(2026, 12, 10)), Generator());

        Assert.Equal(["RTEIAMT"], settlement.Amounts.Select(amount => amount.Charge.Code));
        Assert.Contains(Determinant.Get("LARTRNAMT"), settlement.PassedOver);
    }

    [Fact]
    public void One_QSEs_view_names_the_market_totals_that_neutrality_lacks()
    {
        Given[] given = [.. Generator(), Is("LRS", Generator()[0].Place, 0.1m)];

        var amounts = new ShadowSettlement(new Rulebook().For(new OperatingDay(2026, 12, 10)), given, new QseCode("QALDER")).Amounts;

        var line = Assert.Single(amounts, amount => amount.Charge.Code == "LARTRNAMT");
        Assert.Null(line.Value);
        Assert.Contains(line.Gaps, gap => gap.Determinant.Code == "RTEIAMTTOT");
    }

    private static Given[] Generator()
    {
        var place = new Place(new Hour(1), 1, new QseCode("QALDER"), "GT1", "NODE");
        return [Is("RTMG", place, 10), Is("RTSPP", place, 30)];
    }

    private static Given Is(string code, Place place, decimal? value) =>
        new(Determinant.Get(code), place.Only(Determinant.Get(code).Per), value);

    private static Given[] WithOneRrsPrice(Given given) => given.Determinant.Code switch
    {
        "MCPCRRGEN" => [Is("MCPCRR", given.Place, given.Value)],
        "MCPCRRLUFR" => [],
        "PCRRRGEN" => [Is("PCRRR", given.Place, given.Value)],
        "PCRRRLUFR" => [Is("PCRRR", given.Place with { Resource = "UFR_LD1" }, given.Value)],
        _ => [given],
    };

    /// <summary>Each turbine has set points and a Self-Schedule, and its QSE the posted amounts that neutrality shares out.</summary>
    private static IEnumerable<Given> OtherCharges(List<Given> market, Random random)
    {
        foreach (var (_, at, mwh) in market.Where(given => given.Determinant.Code == "RTMG" && given.Place.Resource.EndsWith("_GT1")))
        {
            var scheduled = random.Next(1, 500) / 10m;
            yield return Is("TWTG", at, mwh);
            yield return Is("AASP", at, random.Next(0, 1200) / 10m);
            yield return Is("SSQ", at with { Point = $"{at.Point}>LZ_NORTH" }, scheduled);
            yield return Is("SSSR", at, scheduled);
            yield return Is("SSSK", at with { Point = "LZ_NORTH" }, scheduled);
            foreach (var code in SharedOut.Where(code => at.Interval == 1 || Determinant.Get(code).Per.HasFlag(Per.Interval)))
                yield return Is(code, at, random.Next(-50_000, 0) / 100m);
        }
    }
}
