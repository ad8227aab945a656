namespace Portal.Market.Files;

/// <summary>What a file must be for its rows to become items. Readers apply these; they are declared here to be listed with every other rule.</summary>
public static class FileRules
{
    public static readonly Rule Date = new("file.date", Rule.PortalsOwn, "Each row has a date that can be read only one way.");
    public static readonly Rule HourEnding = new("file.hour", Rule.PortalsOwn, "Each row has an hour ending from 1 to 24, and the long day's repeated hour is marked.");
    public static readonly Rule Number = new("file.number", Rule.PortalsOwn, "A number can be read only one way: 1,800 needs a file that shows its decimal mark.");
    public static readonly Rule Value = new("file.value", Rule.PortalsOwn, "A block, a service, a type or another coded value is one that its column knows.");
    public static readonly Rule RowLength = new("file.row-length", Rule.PortalsOwn, "A row has as many cells as the header.");
    public static readonly Rule Conflict = new("file.conflict", Rule.PortalsOwn, "Rows that give the same value of the same hour agree.");
    public static readonly Rule UnreadColumn = new("file.unread-column", Rule.PortalsOwn, "A column that is not read is reported, with the nearest known name.");
    public static readonly Rule Encoding = new("file.encoding", Rule.PortalsOwn, "Text that is not Unicode is read as Windows-1252.");
    public static readonly Rule Merged = new("file.merged-cells", Rule.PortalsOwn, "Of a value merged down, only the first row has it.");
    public static readonly Rule Assumed = new("file.assumed", Rule.PortalsOwn, "What was assumed, filled in or rounded is reported.");
    public static readonly Rule Layout = new(
        "file.layout", Rule.PortalsOwn, "Where a header fits two layouts, the one assumed is reported.");
    public static readonly Rule LeftOut = new("file.left-out", Rule.PortalsOwn, "What is passed over in a zip, a workbook, a template or a file of several products is reported.");
}
