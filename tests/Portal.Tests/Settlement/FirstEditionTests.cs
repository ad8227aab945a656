using System.IO.Compression;
using Portal.Application.Settlement;
using Portal.Formats;
using Portal.Formats.Tables;
using Portal.Market.Settlement;
using Portal.Market.Statements;
using Portal.Tests.Support;

namespace Portal.Tests.Settlement;

/// <summary>The archive holds statements as release 0.1.0's demo stored them, and that release's scenarios. It is never changed.</summary>
public sealed class FirstEditionTests
{
    private static readonly Dictionary<string, string> Archive = Unzip(SharedFiles.Repository("tests", "Portal.Tests", "Settlement", "first-edition.zip"));

    public static TheoryData<string> Statements => Folders("statements");

    public static TheoryData<string> Scenarios => Folders("scenarios");

    [Theory]
    [MemberData(nameof(Statements))]
    public void An_old_statement_explains_each_amount_and_its_file_gives_them_all_again(string name)
    {
        var statement = Stored(name);

        var file = CsvFile.Write(DeterminantsFile.Write(statement.Summary.Day, statement.Determinants));
        var again = new ShadowSettlement(statement.Rules, DeterminantsFile.Read(new SourceFile("file.csv", file)).Days[0].Values, statement.Summary.Qse);

        Assert.Equal(Edition.First, again.Edition.Number);
        Assert.All(statement.Lines, line => Assert.Equal(line.Amount, Amount.ToCents(statement.Explain(line).Value.Value) + statement.LeftoverOf(line)));
        Assert.Equal(
            statement.Lines.ToHashSet(),
            again.Amounts.Where(amount => DaySettlement.Charges(statement.Summary.Market).Contains(amount.Charge))
                .Select(amount => new StatementLine(amount.Charge, amount.Place, amount.Value))
                .ToHashSet());
    }

    [Theory]
    [MemberData(nameof(Scenarios))]
    public void The_first_edition_still_gives_what_it_gave(string name)
    {
        var (given, expected) = (Read("given.csv"), Read("expected.csv"));

        var named = given with { Days = [.. given.Days.Select(day => (day.Day, Edition.Named(day.Values)))] };

        Assert.Empty(given.Findings.Concat(expected.Findings));
        Assert.Empty(ScenarioTests.Differences(named, expected, leftover: 0));

        DeterminantsContents Read(string file) =>
            DeterminantsFile.Read(new SourceFile(file, System.Text.Encoding.UTF8.GetBytes(Archive[$"scenarios/{name}/{file}"])));
    }

    private static Statement Stored(string name)
    {
        var (day, qse, kind) = name.Split(' ') is [var first, var second, var third]
            ? (OperatingDay.Parse(first), new QseCode(second), Enum.Parse<StatementKind>(third))
            : throw new FormatException(name);
        var record = new StatementRecord
        {
            Market = kind.Settles(),
            Kind = kind,
            IsResettlement = false,
            Day = day,
            Qse = qse,
            Version = 1,
            AsOf = day.End,
            DisputeBy = day.Date,
            Profile = Profile.Proposed,
            CorrectedThrough = 0,
            Net = 0,
            Billed = 0,
            NotCalculated = 0,
            Totals = "[]",
            Amounts = Portal.Clearing.Worker.Packed.Write(Archive[$"statements/{name}/amounts.txt"]),
            Held = [],
            Determinants = Portal.Clearing.Worker.Packed.Write(Archive[$"statements/{name}/determinants.txt"]),
        };
        return new Statement(record, [new(0, kind, false, qse, day, 1, day.End, day.Date, 0, 0, 0, true, null)], new Rulebook().For(day));
    }

    private static TheoryData<string> Folders(string under) =>
        [.. Archive.Keys.Select(path => path.Split('/')).Where(path => path[0] == under).Select(path => path[1]).Distinct()];

    private static Dictionary<string, string> Unzip(string path)
    {
        using var zip = ZipFile.OpenRead(path);
        return zip.Entries.ToDictionary(entry => entry.FullName, entry => new StreamReader(entry.Open()).ReadToEnd());
    }
}
