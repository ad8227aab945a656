using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using Portal.Formats;
using Portal.Formats.Tables;
using Portal.Formats.Xml.BidSets;
using Portal.Tests.Files.BidSets;
using Portal.Tests.Support;

namespace Portal.Tests.Files;

/// <summary>However a file is damaged, reading and judging it ends, with verdicts or with a refusal.</summary>
public sealed partial class MutationTests
{
    private const int Rounds = 60;

    private static readonly string[] Tokens =
    [
        "", "0", "-1", "25", "2R", "1e400", "1e-400", "NaN", "79228162514264337593543950336", "a/b", "é", "\"", ",", "\n", "<x/>", "DRRS", "true", "FIXED",
        "0001-01-01T00:00:00+18:00", "9999-12-31T23:59:59-18:00", "2199-12-31T24:00:00Z", "2026-12-16T00:07:00-06:00", "2026-02-30", "12/31/9999", "2000-01-01",
    ];

    private static readonly MarketState Empty = new(
        new Rulebook(), new Registry([new Qse(Samples.Owner)], [new Resource(Samples.Owner, "NAME_0", ResourceType.SCGT90)]), new Snapshot([]), Samples.Days[1].Plus(-2).Start);

    [GeneratedRegex(@"(?<=>)[^<>\n]+(?=</)|<(\w+)>[^<]*</\1>")]
    private static partial Regex XmlValue { get; }

    [GeneratedRegex(@"[^,\r\n]+")]
    private static partial Regex CsvValue { get; }

    [Fact]
    public Task Damaged_XML_gives_only_results_or_findings() => Survives(
        from product in Samples.Submitted
        let items = Samples.AnyItems(product, Samples.Days[1], new Random(1), withDrrs: true).Take(2).Select(item => item with { Rows = [.. item.Rows.Take(2)] })
        select new BidSetWriter(Dialect.Portal).Files(items)[0].Content,
        (content, random) => Mutate(content, XmlValue, random));

    [Fact]
    public Task Damaged_CSV_gives_only_results_or_findings() => Survives(Examples(), (content, random) => Mutate(content, CsvValue, random));

    [Fact]
    public async Task Damaged_workbooks_give_only_results_or_findings()
    {
        var books = await Task.WhenAll(Examples().Take(5).Select(csv => WorkbookWriter.Write(CleanSheets.Of(Csv.Read(csv)))));

        await Survives(books, (book, random) => random.Next(4) == 0 ? Scramble(book, random) : MutatePart(book, random));
    }

    private static IEnumerable<byte[]> Examples() =>
        Directory.GetFiles(SharedFiles.Repository("examples", "submissions")).Order().Select(path => Csv.Bytes([.. File.ReadLines(path).Take(6)]));

    // The wait is a guard against a hang, not a measure of speed.
    private static Task Survives(IEnumerable<byte[]> originals, Func<byte[], Random, byte[]> mutate) => Task.Run(() =>
    {
        var (read, refused) = (0, 0);
        foreach (var (index, original) in originals.Index())
        {
            for (var seed = index * Rounds; seed < (index + 1) * Rounds; seed++)
            {
                var damaged = mutate(original, new Random(seed));
                var fault = Record.Exception(() => Judge(damaged));
                Assert.True(fault is null or UnreadableFileException, $"Seed {seed}: {fault}");
                (read, refused) = fault is null ? (read + 1, refused) : (read, refused + 1);
            }
        }

        Assert.True(read > 0 && refused > 0, $"{read} read and {refused} refused: the mutations reach only one outcome.");
    }).WaitAsync(TimeSpan.FromMinutes(5), TestContext.Current.CancellationToken);

    private static void Judge(byte[] content) =>
        Validator.Check([.. Csv.Read(content).Items.Select(item => item with { Id = item.Id with { Qse = Samples.Owner } })], Empty);

    private static byte[] Mutate(byte[] content, Regex values, Random random)
    {
        if (random.Next(4) == 0)
            return Scramble(content, random);
        var text = Encoding.UTF8.GetString(content);
        for (var edits = random.Next(1, 5); edits > 0 && values.Matches(text) is { Count: > 0 } matches; edits--)
        {
            var (target, other) = (matches[random.Next(matches.Count)], matches[random.Next(matches.Count)].Value);
            text = text.Remove(target.Index, target.Length).Insert(target.Index, random.Next(3) == 0 ? other : Tokens[random.Next(Tokens.Length)]);
        }

        return Encoding.UTF8.GetBytes(text);
    }

    private static byte[] Scramble(byte[] content, Random random)
    {
        var (at, to) = (random.Next(content.Length), random.Next(content.Length));
        return random.Next(3) switch
        {
            0 => content[..at],
            1 => [.. content[..at], .. content[to..]],
            _ => [.. content[..at], (byte)random.Next(256), .. content[(at + 1)..]],
        };
    }

    private static byte[] MutatePart(byte[] book, Random random)
    {
        using var zip = new ZipArchive(new MemoryStream(book));
        var chosen = random.Next(2) == 0 ? zip.Entries.First(entry => entry.FullName.Contains("worksheets", StringComparison.Ordinal)) : zip.Entries[random.Next(zip.Entries.Count)];
        return Csv.Zip([.. zip.Entries.Select(entry =>
        {
            using var reader = new StreamReader(entry.Open());
            var part = Csv.Bytes(reader.ReadToEnd());
            return (entry.FullName, entry == chosen ? Mutate(part, XmlValue, random) : part);
        })]);
    }
}
