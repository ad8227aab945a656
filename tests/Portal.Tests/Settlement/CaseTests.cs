using Portal.Formats;
using Portal.Market.Settlement;
using Portal.Tests.Support;

namespace Portal.Tests.Settlement;

/// <summary>
/// Each folder holds determinants, and the amounts in question under the adopted profile. A blank one is not calculated.
/// They are model-worked from the text, but for a folder that is named after the slide of ERCOT's course that has its figures.
/// </summary>
public sealed class CaseTests
{
    private static readonly string Folder = SharedFiles.Repository("tests", "Portal.Tests", "Settlement", "Cases");

    public static TheoryData<string> Names => [.. Directory.GetDirectories(Folder).Select(Path.GetFileName).Order()];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_amounts_in_question_are_those_that_the_text_gives(string name)
    {
        var (given, expected) = (Read(name, "given.csv"), Read(name, "expected.csv"));
        var (day, values) = Assert.Single(given.Days);
        QseCode? viewOf = name.StartsWith("one-qse", StringComparison.Ordinal) ? new QseCode("QALDER") : null;

        var amounts = new ShadowSettlement(new Rulebook(Profile.Adopted).For(day), values, viewOf).Amounts;

        Assert.Empty(given.Findings.Concat(expected.Findings));
        Assert.All(Assert.Single(expected.Days).Values, row =>
            Assert.Equal(row.Value, Assert.Single(amounts, amount => amount.Charge == row.Determinant && amount.Place == row.Place).Value));
    }

    private static DeterminantsContents Read(string name, string file) => DeterminantsFile.Read(new SourceFile(file, File.ReadAllBytes(Path.Combine(Folder, name, file))));
}
