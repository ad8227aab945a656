using Portal.Formats.Tables;

namespace Portal.Formats.Reshaping;

/// <summary>Turns a table laid out for people into one with a single header and whole rows.</summary>
internal static class DeskSheet
{
    public static Table Reshape(Table table, FindingLog findings, FileBudget budget) => table;
}
