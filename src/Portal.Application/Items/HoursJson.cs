using System.Buffers;
using System.Text;
using System.Text.Json;

namespace Portal.Application.Items;

/// <summary>
/// An item's hours as they are stored: <c>[["Status","HSL"],["1","ON",170.5],...]</c>. The first row names the columns
/// in use, so a product may gain or reorder columns without a migration.
/// </summary>
internal static class HoursJson
{
    public static string Write(Product product, IReadOnlyList<HourRow> rows)
    {
        var used = product.Columns.Where(column => rows.Any(row => !row[column].IsEmpty)).ToList();
        var buffer = new ArrayBufferWriter<byte>(2048);
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartArray();
            json.WriteStartArray();
            used.ForEach(column => json.WriteStringValue(column.Name));
            json.WriteEndArray();
            foreach (var row in rows)
            {
                json.WriteStartArray();
                json.WriteStringValue(row.Hour.ToString());
                foreach (var column in used)
                {
                    if (row.Number(column) is { } number)
                        json.WriteNumberValue(number);
                    else
                        json.WriteStringValue(row.Text(column));
                }

                json.WriteEndArray();
            }

            json.WriteEndArray();
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    public static IReadOnlyList<HourRow> Read(Product product, string stored)
    {
        var json = new Utf8JsonReader(Encoding.UTF8.GetBytes(stored));
        json.Read();
        json.Read();
        var names = product.Columns.Select(column => column.Name).ToList();
        var places = new List<int>();
        while (json.Read() && json.TokenType == JsonTokenType.String)
            places.Add(names.IndexOf(json.GetString() ?? ""));

        var rows = new List<HourRow>(25);
        while (json.Read() && json.TokenType == JsonTokenType.StartArray)
        {
            json.Read();
            var hour = Hour.Parse(json.GetString() ?? "");
            var cells = new Cell[names.Count];
            foreach (var place in places)
            {
                json.Read();
                cells[place] = json.TokenType == JsonTokenType.Number ? Cell.Computed(json.GetDecimal()) : Cell.Of(json.GetString());
            }

            json.Read();
            rows.Add(new HourRow(hour, cells));
        }

        return rows;
    }
}
