namespace Portal.Formats;

/// <summary>A file as it came. The name serves only to say where a finding is: the content tells what the file is.</summary>
public sealed record SourceFile(string Name, byte[] Content);
