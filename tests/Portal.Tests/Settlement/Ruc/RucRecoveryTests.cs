using Portal.Market.Settlement;
using Portal.Tests.Support;

namespace Portal.Tests.Settlement.Ruc;

public sealed class RucRecoveryTests
{
    private static readonly OperatingDay Day = new(2026, 12, 10);
    private static readonly OperatingDay LongDay = new(2026, 11, 1);
    private static readonly Hour Evening = new(18);
    private static readonly int[] Intervals = [1, 2, 3, 4];
    private static readonly string[] Recoveries = ["RUCDRRSAMT", "RUCCSAMT", "LARUCAMT"];
    private static readonly Determinant[] Charges = [.. Determinant.Charges.Where(charge => charge.Section.StartsWith("5.7."))];

    [Fact]
    public void Example_day_agrees_to_within_the_leftover_cent_and_has_no_other_lines()
    {
        var expected = Read("examples", "settlement", "expected.csv")
            .Where(row => Recoveries.Contains(row.Determinant.Code)).ToDictionary(row => (row.Determinant, row.Place), row => row.Value);

        var amounts = Calculate(Read("examples", "settlement", "given.csv")).Amounts(Recoveries.Select(Determinant.Get));

        Assert.Equal(expected.Keys.ToHashSet(), amounts.Select(amount => (amount.Charge, amount.Place)).ToHashSet());
        Assert.All(amounts, amount => Assert.InRange(amount.Value.Value - expected[(amount.Charge, amount.Place)].Value, -0.01m, 0.01m));
    }

    [Theory]
    [InlineData("ruc-make-whole")]
    [InlineData("ruc-clawback")]
    [InlineData("ruc-train-clawback")]
    [InlineData("ruc-fuel-dispute")]
    [InlineData("ruc-drrs-short")]
    [InlineData("ruc-capacity-short")]
    [InlineData("ruc-uplift")]
    public void Scenario_gives_the_amounts_that_were_worked_separately_and_each_qse_can_reproduce_its_own(string name)
    {
        var given = Read("tests", "Portal.Tests", "Settlement", "Scenarios", name, "given.csv").ToList();
        var calculation = Calculate(given);

        var amounts = calculation.Amounts(Charges).Select(amount => new Given(amount.Charge, amount.Place, amount.Value)).Except(given);

        Assert.Equal(Read("tests", "Portal.Tests", "Settlement", "Scenarios", name, "expected.csv")
            .Where(row => Charges.Contains(row.Determinant)).ToHashSet(), amounts.ToHashSet());
        AssertReproducible(calculation);
    }

    [Fact]
    public void Every_hour_nets_to_zero_and_no_short_charge_is_negative_or_passes_its_cap() => Assert.All(Enumerable.Range(1, 300), seed =>
    {
        var calculation = new Calculation(new Rulebook().For(LongDay), RandomHour(new Random(seed)));

        var amounts = calculation.Amounts(Charges);

        Assert.Equal(0, amounts.Sum(amount => amount.Value.Value));
        foreach (var amount in amounts.Where(amount => amount.Charge.Code is "RUCDRRSAMT" or "RUCCSAMT"))
        {
            var (shortfall, capacity) = (Of(amount.Charge.Code == "RUCCSAMT" ? "RUCSF" : "RUCDRRSF"), Of("RUCCAPTOT"));
            Assert.InRange(amount.Value.Value, 0, capacity == 0 ? 0 : Amount.ToCents(Math.Round(-2 * shortfall * Of("RUCMWAMTRUCTOT") / capacity / 4, 10)));

            decimal Of(string code) => calculation.Read(Determinant.Get(code), amount.Place.Only(Determinant.Get(code).Per), QseCode.None).Value.Value;
        }
    });

    [Fact]
    public void Amounts_do_not_depend_on_input_order_or_on_seeing_another_qses_data() => Assert.All(Enumerable.Range(1, 25), seed =>
    {
        var given = RandomHour(new Random(seed));
        var calculation = new Calculation(new Rulebook().For(LongDay), given);

        Assert.Equal(Lines(calculation.Amounts(Charges)), Lines(new Calculation(calculation.Rules, [.. Enumerable.Reverse(given)]).Amounts(Charges)));
        AssertReproducible(calculation);
    });

    [Fact]
    public void Run_that_added_no_capacity_is_uplifted_whole() => Assert.Equal([0, 0, 400], Totals(Calculate(OneQse(hsl: 0))));

    [Fact]
    public void Run_with_no_payment_charges_nobody() => Assert.Equal([0, 0, 0], Totals(Calculate(OneQse(payment: 0))));

    [Fact]
    public void Drrs_short_pay_first_up_to_their_cap_and_the_capacity_short_pay_from_what_is_left() => Assert.Equal([80, 160, 160], Totals(Calculate(OneQse())));

    [Fact]
    public void Without_drrs_in_the_rulebook_the_capacity_short_pay_first()
    {
        var calculation = new Calculation(new Rulebook().For(new OperatingDay(2025, 12, 4)), OneQse());

        Assert.Empty(calculation.Amounts(Determinant.Get("RUCDRRSAMT")));
        Assert.Equal([0, 160, 240], Totals(calculation));
    }

    [Theory]
    [InlineData("RUCHSL", "RUCDRRSAMT")]
    [InlineData("RUCHSL", "LARUCAMT")]
    [InlineData("LRS", "LARUCAMT")]
    public void Charge_that_lacks_a_determinant_is_not_calculated(string missing, string charge)
    {
        var amounts = Calculate(OneQse().Where(given => given.Determinant.Code != missing)).Amounts(Determinant.Get(charge));

        Assert.Equal([null, null, null, null], amounts.Select(amount => amount.Value));
    }

    private static List<Given> OneQse(decimal payment = -400, decimal hsl = 100) =>
    [
        Is("RUCMWAMT", payment, Evening), Is("RUCHSL", hsl, Evening), Is("DASADRRQ", 10, Evening),
        .. Intervals.SelectMany(interval => new[] { Is("RUCSF", 20, Evening, interval: interval), Is("LRS", 1, Evening, interval: interval) }),
    ];

    private static List<Given> RandomHour(Random random)
    {
        var (qses, hour, given) = (Enumerable.Range(0, random.Next(1, 7)).ToList(), Hour.Repeated, new List<Given>());
        given.AddRange(qses.Select(qse => Is("DASADRRQ", Mw(60), hour, qse)));
        given.AddRange(from qse in qses from interval in Intervals select Is("RTAML", qse == 0 ? 1 + Mw(9) : Mw(20), hour, qse, interval: interval));
        foreach (var run in Enumerable.Range(1, random.Next(1, 4)))
        {
            given.AddRange([Is("RUCMWAMT", random.Next(8) == 0 ? 0 : random.Next(900_000) / -100m, hour, run: run), Is("RUCHSL", Mw(400), hour, run: run)]);
            given.AddRange(qses.SelectMany(qse => new[] { Is("DRRCOPSNAP", Mw(90), hour, qse, run), Is("RUCHSLQSNAP", Mw(70), hour, qse, run) }));
        }

        return given;

        decimal Mw(int most) => random.Next(6) == 0 ? 0 : random.Next(most * 10) / 10m;
    }

    private static void AssertReproducible(Calculation calculation) => Assert.All(calculation.ByQse(Charges), own =>
    {
        Assert.All(own.Determinants, given => Assert.True(given.Place.Qse.IsNone || given.Place.Qse == own.Qse));
        Assert.Equal(Lines(own.Amounts), Lines(new Calculation(calculation.Rules, own.Determinants, own.Qse).Amounts(Charges)));
    });

    private static List<(string, Place, decimal?)> Lines(IEnumerable<Amount> amounts) =>
        [.. amounts.Select(amount => (amount.Charge.Code, amount.Place, amount.Value))];

    private static IEnumerable<decimal> Totals(Calculation calculation) =>
        Recoveries.Select(code => calculation.Amounts(Determinant.Get(code)).Sum(amount => amount.Value.Value));

    private static Calculation Calculate(IEnumerable<Given> given) => new(new Rulebook().For(Day), [.. given]);

    private static Given Is(string code, decimal value, Hour hour, int qse = 0, int run = 1, int interval = 0) =>
        new(Determinant.Get(code), new Place(hour, interval, new QseCode($"Q{qse}"), $"UNIT{qse}", "ZONE", run).Only(Determinant.Get(code).Per), value);

    private static IEnumerable<Given> Read(params string[] path) =>
        from line in File.ReadLines(SharedFiles.Repository(path)).Skip(1)
        let cells = line.Split(',').Select(cell => cell is "" ? null : cell).ToArray()
        let determinant = Determinant.Get(cells[3])
        let place = new Place(
            cells[1] is null ? null : Hour.Parse(cells[1]), int.Parse("0" + cells[2]), new QseCode(cells[4] ?? ""), cells[5], cells[6], int.Parse("0" + cells[7]))
        select new Given(determinant, place, decimal.Parse(cells[8]));
}
