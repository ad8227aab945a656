using Portal.Formats.Tables;

namespace Portal.Application.Files;

/// <summary>A file for a user. No text in it can become a formula, and what could not be part of a file name is replaced.</summary>
public sealed record Download(string FileName, string ContentType, byte[] Content)
{
    public static Download Csv(string name, Sheet sheet) => new($"{Safe(name)}.csv", CsvFile.ContentType, CsvFile.Write(sheet));

    public static async Task<Download> Workbook(string name, params IEnumerable<Sheet> sheets) =>
        new($"{Safe(name)}.xlsx", WorkbookWriter.ContentType, await WorkbookWriter.Write(sheets));

    /// <summary>Only a workbook takes more than one sheet.</summary>
    public static async Task<Download> Of(string name, FileFormat format, params IEnumerable<Sheet> sheets) => format switch
    {
        FileFormat.Csv => Csv(name, sheets.Single()),
        FileFormat.Xlsx => await Workbook(name, sheets),
        _ => throw new ArgumentOutOfRangeException(nameof(format)),
    };

    internal static Download Named(string name, string extension, string contentType, byte[] content) => new($"{Safe(name)}.{extension}", contentType, content);

    private static string Safe(string name) => string.Concat(name.Select(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_' ? letter : '-'));
}
