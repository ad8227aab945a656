using System.Text;
using Portal.Formats;
using Portal.Formats.Tables;
using Portal.Market.Settlement;

namespace Portal.Tests.Settlement;

public sealed class SettlementPropertyTests
{
    private const int Qses = 5;

    private static readonly OperatingDay Day = new(2026, 12, 10);
    private static readonly string[] CoOptimised = ["RU", "RD", "RR", "NS", "ECR"];

    /// <summary>Charge types that together pay out what they take in, each hour.</summary>
    private static readonly string[][] Pools =
    [
        .. CoOptimised.Select(x => new[] { $"PC{x}AMT", $"DAPC{x}OAMT", $"DA{x}AMT" }),
        .. CoOptimised.Select(x => new[] { $"RT{x}IMBAMT", $"RT{x}OAMT", $"RT{x}TOAMT", $"LART{x}AMT" }),
        .. CoOptimised.Append("DRR").Select(x => new[] { $"DARTPC{x}AMT" }),
        ["PCDRRAMT", "DADRRAMT"],
        ["DAMWAMT", "LADAMWAMT"],
        ["DRRFQAMT", "LADRRFQAMT"],
        ["RUCMWAMT", "RUCDRRSAMT", "RUCCSAMT", "LARUCAMT"],
        ["RUCCBAMT", "LARUCCBAMT"],
    ];

    public static TheoryData<int> Seeds => [1, 2, 3];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Every_allocation_nets_to_exactly_zero(int seed)
    {
        var amounts = Settle(SyntheticDay.Of(Day, Qses, seed)).Amounts(Determinant.Charges).ToLookup(amount => amount.Charge.Code);

        Assert.Empty(
            from pool in Pools
            from hour in pool.SelectMany(code => amounts[code]).GroupBy(amount => amount.Place.Hour)
            let net = hour.Sum(amount => amount.Value.Value)
            where net != 0
            select $"{pool[^1]} in hour {hour.Key}: {net}");
    }

    [Fact]
    public void Every_pool_has_money_to_share()
    {
        var billed = Enumerable.Range(1, 3).SelectMany(seed => Settle(SyntheticDay.Of(Day, Qses, seed)).Amounts(Determinant.Charges)).Where(amount => amount.Value != 0);

        Assert.Empty(Pools.Select(pool => pool[^1]).Concat(["RUCDRRSAMT", "RUCCSAMT"]).Except(billed.Select(amount => amount.Charge.Code)));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_short_charge_passes_twice_the_cost_a_MW(int seed)
    {
        var calculation = Settle(SyntheticDay.Of(Day, Qses, seed));
        decimal Read(string code, Place place) => calculation.Read(Determinant.Get(code), place.Only(Determinant.Get(code).Per), QseCode.None).Value.Value;

        foreach (var (charge, shortfall) in new[] { ("RUCDRRSAMT", "RUCDRRSF"), ("RUCCSAMT", "RUCSF") })
        {
            Assert.All(calculation.Amounts(Determinant.Get(charge)), line =>
                Assert.InRange(line.Value.Value, 0, Amount.ToCents(-2 * Read(shortfall, line.Place) * Read("RUCMWAMTRUCTOT", line.Place) / Read("RUCCAPTOT", line.Place) / 4)));
        }
    }

    [Fact]
    public void Order_of_the_input_does_not_matter()
    {
        Given[] given = [.. SyntheticDay.Of(Day, Qses, seed: 6)];
        var before = Settle(given).ByQse(Determinant.Charges);

        new Random(6).Shuffle(given);
        var after = Settle(given).ByQse(Determinant.Charges);

        Assert.Equal(Lines(before.SelectMany(each => each.Amounts)), Lines(after.SelectMany(each => each.Amounts)));
        Assert.Equal(before.SelectMany(each => each.Determinants), after.SelectMany(each => each.Determinants));
    }

    [Theory]
    [InlineData(3, 8, 92)]
    [InlineData(11, 1, 100)]
    public void Short_and_long_days_settle_in_full(int month, int date, int intervals)
    {
        var day = new OperatingDay(2026, month, date);

        var amounts = new Calculation(new Rulebook().For(day), SyntheticDay.Of(day, Qses, seed: 7)).Amounts(Determinant.Charges);

        Assert.DoesNotContain(amounts, amount => amount.Value is null);
        Assert.Equal(Qses * intervals, amounts.Count(amount => amount.Charge.Code == "RTEIAMT"));
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(0.9)]
    [InlineData(1.0)]
    public void Zero_divisors_leave_every_amount_calculated(double zeros) =>
        Assert.DoesNotContain(Settle(SyntheticDay.Of(Day, 3, seed: 8, zeros)).Amounts(Determinant.Charges), amount => amount.Value is null);

    [Theory]
    [InlineData(SettledMarket.DayAhead, 9)]
    [InlineData(SettledMarket.RealTime, 10)]
    public void Each_QSEs_own_file_reproduces_its_statement_and_names_no_other_QSE(SettledMarket market, int seed)
    {
        var given = SyntheticDay.Of(Day, Qses, seed).FindAll(each => market == SettledMarket.RealTime || each.Determinant.IsDayAhead);
        var everything = Settle(given).Amounts(Determinant.Charges).ToLookup(amount => amount.Place.Qse);
        var statements = Settle(given).ByQse(DaySettlement.Charges(market));

        Assert.Equal(Qses, statements.Count);
        foreach (var statement in statements)
        {
            var file = CsvFile.Write(DeterminantsFile.Write(Day, statement.Determinants));
            var contents = DeterminantsFile.Read(new SourceFile("own.csv", file));
            var again = new ShadowSettlement(new Rulebook().For(Day), contents.Days[0].Values).Amounts;

            Assert.Empty(contents.Findings);
            Assert.Empty(Lines(statement.Amounts).Except(Lines(again)));
            Assert.Empty(Lines(again).Except(Lines(everything[statement.Qse])));
            Assert.All(statements.Where(other => other.Qse != statement.Qse), other => Assert.DoesNotContain($"{other.Qse}", Encoding.UTF8.GetString(file)));
        }
    }

    private static Calculation Settle(IReadOnlyCollection<Given> given) => new(new Rulebook().For(Day), given);

    private static List<Given> Lines(IEnumerable<Amount> amounts) => [.. amounts.Where(amount => amount.Value != 0).Select(amount => new Given(amount.Charge, amount.Place, amount.Value))];
}
