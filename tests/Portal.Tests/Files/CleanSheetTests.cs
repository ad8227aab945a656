using System.Text;
using CsCheck;
using Portal.Application.Files;
using Portal.Formats;
using Portal.Formats.Tables;
using Portal.Tests.Support;
using static Portal.Tests.Files.Csv;

namespace Portal.Tests.Files;

public sealed class CleanSheetTests
{
    private static readonly OperatingDay[] Days = [new(2026, 3, 8), new(2026, 12, 1), new(2026, 11, 1)];

    public static TheoryData<string, FileFormat> ProductsAndFormats => [.. from product in Products.All from format in Enum.GetValues<FileFormat>() select (product.Code, format)];

    [Theory]
    [MemberData(nameof(ProductsAndFormats))]
    public Task A_template_reads_back_as_the_items_that_were_written_on_short_and_long_days_too(string code, FileFormat format) => Gen.Int.SampleAsync(
        async seed =>
        {
            var (product, random) = (Products.Get(code), new Random(seed));
            List<Item> items = [.. Days.Select(day => AnyItem(product, day, random))];

            var contents = Read((await Download.Of(code, format, CleanSheets.Template(product, items))).Content);

            Assert.Equal(items.Select(item => Describe(item.Id, item.Rows)), Describe(contents));
            Assert.Equal([23, 24, 25], contents.Items.Select(item => item.Rows.Count));
            Assert.Empty(contents.Findings.Concat(contents.Items.SelectMany(item => item.ReadFindings)));
        },
        seed: "0N0XIzNsQ0O2",
        iter: 5,
        threads: 1);

    [Fact]
    public void The_registry_reads_back_unchanged()
    {
        var example = Read(File.ReadAllBytes(SharedFiles.Repository("examples", "submissions", "1-registry.csv"))).Registry;
        var full = ResourceField.All.Index().Aggregate(
            new Resource(new("QFULL"), "FULL_1", ResourceType.CCLE90)
            {
                SettlementPoint = "FULL_RN",
                Train = "FULL",
                Facility = "SITE",
                Traits = ResourceTraits.QSGR | ResourceTraits.SWGR,
                Qualified = new Dictionary<Qualification, decimal?> { [Qualification.Drrs] = 45.5m },
            },
            (resource, field) => field.Item.Set(resource, field.Index + 1));
        var named = new Qse(full.Qse, "=Full, \"Inc.\"") { Duns = "0012345670000" };
        var registry = new Registry([.. example.Select(entry => entry.Qse).Distinct(), named], [.. example.Select(entry => entry.Resource).OfType<Resource>(), full]);

        var read = Read(CsvFile.Write(CleanSheets.Of(registry, new OperatingDay(2026, 12, 15)))).Registry;

        Assert.Equal(registry.Qses, read.Select(entry => entry.Qse).Distinct());
        Assert.Equivalent(registry.Registrations, read.Select(entry => entry.Resource).OfType<Resource>().ToList(), strict: true);
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("+A1", "'+A1")]
    [InlineData("-A1", "'-A1")]
    [InlineData("\t@SUM(A1)", "'@SUM(A1)")]
    [InlineData("a;=1", "\"a;=1\"")]
    [InlineData("-12.5", "-12.5")]
    public void Exported_text_cannot_become_a_formula(string text, string written) =>
        Assert.Equal($"\uFEFF{written}\r\n{written}\r\n", Encoding.UTF8.GetString(CsvFile.Write(new Sheet([text], [[text]]))));

    private static Item AnyItem(Product product, OperatingDay day, Random random)
    {
        var key = new ItemKey([.. product.Key.Select(part => part.Codes is { } codes ? codes[random.Next(codes.Count)] : part.KeepsCase ? "-bid_1" : "NAME_1")]);
        var rows = day.Hours.Where(_ => random.Next(4) > 0)
            .Select(hour => product.Row(hour, [.. product.Columns.Where(_ => random.Next(3) > 0).Select(column => (column, AnyCell(column, random)))]));
        return new Item(new ItemId(product, product.Audience == Audience.PostedToAll ? QseCode.None : new("QPECAN"), key, day), [.. rows]);
    }

    private static Cell AnyCell(Column column, Random random) => column switch
    {
        { Measure: { } measure } => new decimal(random.Next(1_000_000), 0, 0, random.Next(2) == 0, (byte)random.Next(measure.Decimals + 1)),
        { Codes: { } codes } => codes[random.Next(codes.Count)],
        { Kind: ColumnKind.Time } => "2026-11-01 01:30-06:00",
        { Kind: ColumnKind.Words } => "Gas cut, \"briefly\"",
        _ => "ON",
    };
}
