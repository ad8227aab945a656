using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;
using Portal.Market.Files;
using Sylvan.Data.Csv;

namespace Portal.Formats.Tables;

/// <summary>Delimited text, in as people save it and out as spreadsheets open it.</summary>
public static partial class CsvFile
{
    public const string ContentType = "text/csv; charset=utf-8";

    private const int LongestRow = 1 << 18;
    private const int SampleLength = 8_000;

    private static readonly char[] Delimiters = [',', ';', '\t', '|'];
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t|\"\r\n");

    /// <summary>UTF-8 with the byte-order mark that Excel needs. No text in it can become a formula.</summary>
    public static byte[] Write(Sheet sheet)
    {
        using var bytes = new MemoryStream();
        using (var writer = new StreamWriter(bytes, Encoding.UTF8) { NewLine = "\r\n" })
        {
            writer.WriteLine(string.Join(',', sheet.Header.Select(name => Field(name))));
            foreach (var row in sheet.Rows)
                writer.WriteLine(string.Join(',', row.Select(Field)));
        }

        return bytes.ToArray();
    }

    internal static Table Read(SourceFile file, FileBudget budget)
    {
        var text = TextDecoding.Decode(file);
        var sample = Sample(text);
        if (sample.AsSpan().TrimStart() is ['<', ..])
            throw new UnreadableFileException(file.Name, "This is XML or HTML. Send CSV or .xlsx.") { IsForeign = true };
        budget.AddLines(text.Lines);

        var unquoted = Quoted.Replace(sample, "");
        var delimiter = Delimiters.MaxBy(candidate => unquoted.AsSpan().Count(candidate));
        var assumption = FileRules.Encoding.Warning("The file is not Unicode, so it was read as Windows-1252.", "If a name looks wrong, save the file as CSV UTF-8.");
        var rows = Rows(file.Name, text, delimiter, budget);
        return new Table(file.Name, rows, IsAmerican: delimiter != ';', text.IsAssumed ? [assumption with { File = file.Name }] : []);
    }

    private static string Sample(DecodedText text)
    {
        using var reader = text.Open();
        var sample = new char[SampleLength];
        return new string(sample, 0, reader.Read(sample, 0, sample.Length));
    }

    private static IEnumerable<TableRow> Rows(string file, DecodedText text, char delimiter, FileBudget budget)
    {
        using PlainTextReader parsed = text.Open(), counted = text.Open();
        parsed.SkipLineFeeds();
        if (parsed.Peek() < 0)
            yield break;

        var options = new CsvDataReaderOptions { HasHeaders = false, Delimiter = delimiter, CsvStyle = CsvStyle.Lax, Comment = '\0', MaxBufferSize = LongestRow };
        var line = 1 + counted.SkipLineFeeds();
        using var csv = Guarded(() => CsvDataReader.Create(parsed, options));
        var pool = new CellPool(budget);
        while (Guarded(csv.Read))
        {
            var record = csv.GetRawRecordSpan().TrimEnd('\n');
            if (record.IsEmpty)
                continue;

            // Lines are counted by a second reader: a record may span several, and blank ones are no record.
            line += counted.SkipLineFeeds();
            counted.Skip(record.Length);
            if (record.Contains('\n') && record.Count('"') % 2 == 1)
                throw new UnreadableFileException(file, $"A quotation mark on line {line} is never closed. Close or remove it.");
            if (csv.RowFieldCount > FileLimits.Columns)
                throw new UnreadableFileException(file, $"Line {line} has more than {FileLimits.Columns} columns. Remove those that are not needed.");

            budget.AddCells(csv.RowFieldCount);
            var row = new TableRow(line, new string[csv.RowFieldCount]);
            line += record.Count('\n');
            for (var column = 0; column < row.Cells.Length; column++)
                row.Cells[column] = pool.Get(Clean(csv.GetFieldSpan(column)));

            if (Array.Exists(row.Cells, cell => cell.Length > 0))
                yield return row;
        }

        T Guarded<T>(Func<T> parse)
        {
            try
            {
                return parse();
            }
            catch (Exception fault) when (fault is CsvFormatException or CsvRecordTooLargeException)
            {
                throw new UnreadableFileException(file, $"The row at or just after line {line} never ends. Look there for a quotation mark that is not closed.", fault);
            }
        }
    }

    /// <summary>Drops padding, the quotes that padding hid from the parser, and the marks that keep text from being a formula or a number.</summary>
    private static ReadOnlySpan<char> Clean(ReadOnlySpan<char> cell) => cell.Trim().Trim("\u200B\uFEFF") switch
    {
        ['"', .. var inner, '"'] when !inner.Contains('"') => inner.Trim(),
        ['=', '"', .. var inner, '"'] when !inner.Contains('"') => inner.Trim(),
        ['\'', .. var guarded] when Formula.IsMatch(guarded) => guarded,
        var plain => plain,
    };

    private static string Field(Cell cell)
    {
        var text = cell.Text is { } words && Formula.IsMatch(words) ? $"'{words}" : cell.ToString();
        return text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }

    /// <summary>Starts as a formula does, or with a NUL that could hide one, and is not simply a negative number.</summary>
    [GeneratedRegex(@"^(?!-[0-9,]*\.?[0-9]+\z)'*[=+\-@\x00]")]
    private static partial Regex Formula { get; }

    [GeneratedRegex("\"[^\"\n]*\"")]
    private static partial Regex Quoted { get; }
}
