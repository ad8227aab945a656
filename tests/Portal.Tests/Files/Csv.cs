using System.IO.Compression;
using System.Text;
using Portal.Formats;

namespace Portal.Tests.Files;

internal static class Csv
{
    public const string DrrsHeader = "Delivery Date,Hour Ending,QSE,Resource Name,MW,Offer Price,Capacity Price";

    public static byte[] Bytes(params string[] lines) => Encoding.UTF8.GetBytes(string.Join('\n', lines));

    public static FileContents Read(params string[] lines) => Read(Bytes(lines));

    public static FileContents Read(byte[] content) => FileReader.Read(new SourceFile("sent.csv", content));

    public static byte[] Zip(params (string Name, byte[] Content)[] files)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in files)
            {
                using var entry = zip.CreateEntry(name).Open();
                entry.Write(content);
            }
        }

        return bytes.ToArray();
    }

    /// <summary>An item as text, so that a failure shows what differs.</summary>
    public static string Describe(ItemId id, IEnumerable<HourRow> rows) =>
        $"{id.Qse} {id}: " + string.Join("; ", rows.Where(row => !row.IsBlank).Select(row =>
            $"{row.Hour} " + string.Join(' ', id.Product.Columns.Where(column => !row[column].IsEmpty).Select(column => $"{column}={row[column]}"))));

    public static string[] Describe(FileContents contents) => [.. contents.Items.Select(item => Describe(item.Id, item.Rows))];
}
