using Portal.Formats;
using Portal.Market.Settlement;
using Portal.Tests.Support;

namespace Portal.Tests.Settlement;

/// <summary>Each folder holds determinants, and the amounts worked from them separately in exact fractions.</summary>
public sealed class ScenarioTests
{
    private static readonly string Folder = SharedFiles.Repository("tests", "Portal.Tests", "Settlement", "Scenarios");

    public static TheoryData<string> Names => [.. Directory.GetDirectories(Folder).Select(Path.GetFileName).Order()];

    [Theory]
    [MemberData(nameof(Names))]
    public void Scenario_gives_the_amounts_that_were_worked_separately(string name)
    {
        var (given, expected) = (Read(Path.Combine(Folder, name, "given.csv")), Read(Path.Combine(Folder, name, "expected.csv")));

        Assert.Empty(given.Findings.Concat(expected.Findings));
        Assert.Empty(Differences(given, expected, leftover: 0));
    }

    [Fact]
    public void Example_day_agrees_to_within_the_leftover_cent()
    {
        var folder = SharedFiles.Repository("examples", "settlement");
        var (given, expected) = (Read(Path.Combine(folder, "given.csv")), Read(Path.Combine(folder, "expected.csv")));

        Assert.Empty(given.Findings.Concat(expected.Findings));
        Assert.Empty(Differences(given, expected, leftover: 0.01m));
    }

    [Fact]
    public void Every_DAM_charge_type_has_a_scenario()
    {
        var worked = Directory.GetDirectories(Folder).SelectMany(folder => Read(Path.Combine(folder, "expected.csv")).Days).SelectMany(day => day.Values).Where(row => row.Value != 0);

        var calculated = DaySettlement.Charges(SettledMarket.DayAhead).Where(charge => !charge.IsPosted);
        Assert.Empty(calculated.Except(worked.Select(row => row.Determinant)));
    }

    private static DeterminantsContents Read(string path) => DeterminantsFile.Read(new SourceFile(path, File.ReadAllBytes(path)));

    /// <summary>Of the charge types that the expected file has, every row must be there and no other.</summary>
    internal static List<string> Differences(DeterminantsContents given, DeterminantsContents expected, decimal leftover)
    {
        var wanted = expected.Days.SelectMany(day => day.Values, (day, row) => ((day.Day, row.Determinant, row.Place), row.Value)).ToDictionary();
        var charges = wanted.Keys.Select(key => key.Determinant).ToHashSet();
        var found = given.Days
            .SelectMany(day => new ShadowSettlement(new Rulebook().For(day.Day), day.Values).Amounts, (day, amount) => ((day.Day, Determinant: amount.Charge, amount.Place), amount.Value))
            .Where(each => charges.Contains(each.Item1.Determinant)).ToDictionary();
        Assert.NotEmpty(wanted);
        return
        [
            .. from key in wanted.Keys.Union(found.Keys)
               let difference = wanted.GetValueOrDefault(key) - found.GetValueOrDefault(key)
               where difference is null || Math.Abs(difference.Value) > leftover
               select $"{key.Determinant} {key.Place.Qse} {key.Place.Subject} {key.Place.Hour}/{key.Place.Interval}: {found.GetValueOrDefault(key)}, not {wanted.GetValueOrDefault(key)}",
        ];
    }
}
