namespace Portal.Formats;

/// <summary>A file as it came. The name serves only to say where a finding is: the content tells what the file is.</summary>
public sealed record SourceFile(string Name, byte[] Content)
{
    /// <summary>A product's code: what a table is read as if its header fits several. Other tables are read as their headers say.</summary>
    public string? Layout { get; init; }
}
