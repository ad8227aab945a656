using CsCheck;
using Portal.Market.Settlement;

namespace Portal.Tests.Settlement;

public sealed class RealTimeChargeTests
{
    private static readonly OperatingDay Day = new(2026, 12, 10);
    private static readonly string[] Letters = ["RU", "RD", "RR", "NS", "ECR"];

    [Theory]
    [InlineData(45.1, 0)]
    [InlineData(45, 0)]
    [InlineData(44.9, 1.2)]
    [InlineData(0, 540)]
    public void DRRS_short_of_the_responsibility_is_charged_at_the_DAM_price(decimal telemetered, decimal expected) => Assert.Equal(
        [expected],
        Values("DRRFQAMT", Is("MCPCDRR", 12), Is("PCDRRR", 30), Is("DASADRRQ", 10), Is("DRRTRSQ", 20), Is("DRRTRPQ", 15), Is("TELDRRR", telemetered)));

    [Fact]
    public void DAM_awards_and_load_alone_give_no_failure_and_no_imbalance()
    {
        Given[] given = [Is("MCPCDRR", 12), Is("PCDRRR", 30), Is("MCPCRU", 5), Is("PCRUR", 10), Is("DAEP", 50), Is("RTAML", 12)];

        Assert.Empty(Calculate(given).Amounts(Codes("DRRFQAMT", "LADRRFQAMT", "RTRUIMBAMT", "LARTRUAMT", "RTEIAMT")));
    }

    [Fact]
    public void Energy_imbalance_nets_meters_awards_and_trades_at_the_point()
    {
        // 30 - 4 + (8 + 12 - 100 - 20) / 4 = 1 MWh long.
        Given[] given = [Is("RTSPP", 41.5m), Is("RTMG", 30), Is("RTAML", 4), Is("DAEP", 8), Is("RTQQEP", 12), Is("DAES", 100), Is("RTQQES", 20)];

        Assert.Equal([-41.5m], Values("RTEIAMT", given));
    }

    [Fact]
    public void Generation_with_no_price_is_not_calculated() =>
        Assert.Equal("RTSPP", Assert.Single(Assert.Single(Calculate(Is("RTMG", 30)).Amounts(Codes("RTEIAMT"))).Gaps).Determinant.Code);

    [Theory]
    [InlineData(14.9, 0)]
    [InlineData(15, 0)]
    [InlineData(15.1, 0.2)]
    public void Only_purchases_above_self_arrangement_and_awards_are_an_overage(decimal bought, decimal expected) =>
        Assert.Equal(expected, Values("RTRUTOAMT", Is("RTMCPCRU", 8), Is("RUTP", bought), Is("DASARUQ", 10), Is("PCRUR", 3), Is("DARUOAWD", 2))[0]);

    [Fact]
    public void Hourly_share_weighs_the_intervals_by_their_load()
    {
        Given[] given = [Is("RTAML", 10), Is("RTAML", 10, "B"), Is("RTAML", 10, interval: 2), Is("RTAML", 70, "B", interval: 2)];

        Assert.Equal((0.5m, 0.125m, 0.2m), (ValueOf(Is("LRS", 0), given), ValueOf(Is("LRS", 0, interval: 2), given), ValueOf(Is("HLRS", 0), given)));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void With_no_load_there_is_no_share_to_allocate_by(bool zeroIsGiven)
    {
        Given[] given = [Is("MCPCDRR", 12), Is("PCDRRR", 30), Is("TELDRRR", 0), .. zeroIsGiven ? new[] { Is("RTAML", 0) } : []];

        Assert.Equal("HLRS", Assert.Single(Assert.Single(Calculate(given).Amounts(Codes("LADRRFQAMT"))).Gaps).Determinant.Code);
    }

    [Fact]
    public void A_Resources_AS_revenue_needs_only_the_prices_of_its_awards() =>
        Assert.Equal(26, ValueOf(Is("RTASREV", 0), Is("RTRUAWD", 10), Is("RTMCPCRU", 8), Is("RTECRAWD", 4), Is("RTMCPCECR", 6)));

    [Fact]
    public void Every_allocation_nets_to_exactly_zero_and_each_QSE_can_reproduce_its_part() => Gen.Int.Sample(
        seed =>
        {
            var calculation = Calculate([.. AnyHour(new Random(seed))]);
            string[][] families =
            [
                ["DRRFQAMT", "LADRRFQAMT"], ["DARTPCDRRAMT"],
                .. Letters.SelectMany(xx => new string[][] { [$"DARTPC{xx}AMT"], [$"RT{xx}IMBAMT", $"RT{xx}OAMT", $"RT{xx}TOAMT", $"LART{xx}AMT"] }),
            ];

            foreach (var amounts in families.Select(family => calculation.Amounts(Codes(family))))
            {
                Assert.NotEmpty(amounts);
                Assert.All(amounts.GroupBy(amount => amount.Place.Interval), interval => Assert.Equal(0, interval.Sum(amount => amount.Value.Value)));
            }

            var charges = Codes([.. families.SelectMany(family => family)]);
            foreach (var own in calculation.ByQse(charges))
                Assert.Equal(own.Amounts.Select(amount => amount.Value), Calculate([.. own.Determinants]).Amounts(charges).Select(amount => amount.Value));
        },
        seed: "0N0XIzNsQ0O2",
        iter: 15,
        threads: 1);

    private static IEnumerable<Given> AnyHour(Random random)
    {
        string[] qses = ["A", "B", "C", "D", "E"];
        int[] intervals = [1, 2, 3, 4];
        foreach (var (qse, interval) in qses.SelectMany(_ => intervals, (qse, interval) => (qse, interval)))
            yield return Is("RTAML", 1 + Mw(), qse, interval);
        foreach (var xx in Letters.Append("DRR"))
        {
            yield return Is($"MCPC{xx}", Price());
            var held = qses.Select(qse => (Qse: qse, Award: 1 + Mw(), Own: Mw(), AsOnly: xx == "DRR" ? 0 : Mw())).ToList();
            foreach (var (qse, award, own, asOnly) in held)
            {
                Given[] common = [Is($"PC{xx}R", award, qse), Is($"DASA{xx}Q", own, qse), Is($"DA{xx}O", held.Average(each => each.Award + each.Own + each.AsOnly), qse)];
                Given[] particular = xx == "DRR"
                    ? [Is("TELDRRR", Mw(), qse), Is("DRRTRPQ", Mw(), qse)]
                    : [Is($"DA{xx}OAWD", asOnly, qse), Is($"{xx}TP", 3 * Mw(), qse), .. intervals.Select(interval => Is($"RT{xx}AWD", Mw(), qse, interval))];
                foreach (var given in common.Concat(particular))
                    yield return given;
            }

            foreach (var interval in intervals.Where(_ => xx != "DRR"))
                yield return Is($"RTMCPC{xx}", Price(), interval: interval);
        }

        decimal Mw() => random.Next(1000) / 10m;
        decimal Price() => random.Next(20_000) / 100m;
    }

    private static Calculation Calculate(params Given[] given) => new(new Rulebook().For(Day), given);

    private static Determinant[] Codes(params string[] codes) => [.. codes.Select(Determinant.Get)];

    private static List<decimal?> Values(string charge, params Given[] given) => [.. Calculate(given).Amounts(Codes(charge)).Select(amount => amount.Value)];

    private static decimal? ValueOf(Given wanted, params Given[] given) => Calculate(given).Explain(wanted.Determinant, wanted.Place).Value;

    private static Given Is(string code, decimal value, string qse = "A", int interval = 1) =>
        new(Determinant.Get(code), new Place(new Hour(17), interval, new QseCode(qse), $"{qse}_GT1", "HB_NORTH").Only(Determinant.Get(code).Per), value);
}
