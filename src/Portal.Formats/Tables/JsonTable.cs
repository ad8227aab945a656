using System.Text.Json;
using Portal.Market.Files;

namespace Portal.Formats.Tables;

/// <summary>A report of ERCOT's Public API. Its <c>fields</c> count as line 1, and each row of <c>data</c> as a line after it.</summary>
internal static class JsonTable
{
    public static bool IsJson(ReadOnlySpan<byte> content) =>
        content.TrimStart<byte>([0xEF, 0xBB, 0xBF, 0xFF, 0xFE, 0, .. " \t\r\n"u8]) is [(byte)'{', ..];

    public static Table Read(SourceFile file, FileBudget budget)
    {
        if (file.Content.Length > FileLimits.JsonBytes)
            throw Foreign(file, $"The JSON is larger than {FileLimits.JsonBytes / FileLimits.Megabyte} MB. Ask for smaller pages.");
        try
        {
            using var text = TextDecoding.Decode(file).Open();
            using var report = JsonDocument.Parse(text.ReadToEnd());
            return new Table(file.Name, Rows(file, report.RootElement, budget), IsAmerican: true, [.. Paging(file, report.RootElement)]);
        }
        catch (JsonException fault)
        {
            throw Foreign(file, $"The JSON is cut short or malformed on line {fault.LineNumber + 1}. Download it again.", fault);
        }
        catch (InvalidOperationException fault)
        {
            throw Foreign(file, "The JSON has text that is not valid Unicode. Download it again.", fault);
        }
    }

    private static List<TableRow> Rows(SourceFile file, JsonElement report, FileBudget budget)
    {
        if (Member(report, "fields") is not { ValueKind: JsonValueKind.Array } fields
            || Member(report, "data") is not { ValueKind: JsonValueKind.Array } data)
        {
            throw Foreign(file, "This JSON is not a report from ERCOT's Public API, which has the lists 'fields' and 'data'.");
        }

        budget.AddLines(data.GetArrayLength());
        var pool = new CellPool(budget);
        var header = Row(1, fields.EnumerateArray().Select(field => Member(field, "name")));
        List<TableRow> rows = [header];
        foreach (var (index, record) in data.EnumerateArray().Index())
        {
            var row = Row(index + 2, ValuesOf(record, index + 1));
            if (Array.Exists(row.Cells, cell => cell.Length > 0))
                rows.Add(row);
        }

        return rows;

        IEnumerable<JsonElement> ValuesOf(JsonElement record, int number) => record.ValueKind switch
        {
            JsonValueKind.Array => record.EnumerateArray(),
            JsonValueKind.Object => header.Cells.Select(name => Member(record, name)),
            _ => throw new UnreadableFileException(file.Name, $"Row {number} of 'data' is not a list of values. Download it again."),
        };

        TableRow Row(int line, IEnumerable<JsonElement> values)
        {
            string[] cells = [.. values.Take(FileLimits.Columns + 1).Select(value => pool.Get(Text(value).AsSpan().Trim()))];
            budget.AddCells(cells.Length);
            return cells.Length <= FileLimits.Columns
                ? new TableRow(line, cells)
                : throw new UnreadableFileException(file.Name, $"It has more than {FileLimits.Columns} fields. Remove those not needed.");
        }
    }

    /// <summary>The API cuts a report into pages wherever the count runs out, so one page is easily taken for the whole.</summary>
    private static IEnumerable<Finding> Paging(SourceFile file, JsonElement report)
    {
        var total = Member(Member(report, "_meta"), "totalRecords");
        var held = Member(report, "data").GetArrayLength();
        if (total.ValueKind == JsonValueKind.Number && total.TryGetInt64(out var records) && records > held)
        {
            var message = $"This page has {held:N0} of the report's {records:N0} rows.";
            yield return FileRules.LeftOut.Warning(message, "Send the other pages too, if you have not.") with { File = file.Name };
        }
    }

    /// <summary>Undefined where there is no such member.</summary>
    private static JsonElement Member(JsonElement owner, string name) =>
        owner.ValueKind == JsonValueKind.Object && owner.TryGetProperty(name, out var member) ? member : default;

    private static string Text(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Undefined or JsonValueKind.Null => "",
        JsonValueKind.String => value.GetString() ?? "",
        _ => value.GetRawText(),
    };

    private static UnreadableFileException Foreign(SourceFile file, string reason, Exception? cause = null) =>
        new(file.Name, reason, cause) { IsForeign = true };
}
