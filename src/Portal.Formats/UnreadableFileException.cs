namespace Portal.Formats;

/// <summary>A file that cannot be read at all. The message is for its sender: the file, the cause and what to do.</summary>
public sealed class UnreadableFileException(string file, string reason, Exception? cause = null) : Exception($"{file}: {reason}", cause)
{
    internal string Reason => reason;

    /// <summary>It is some other kind of file, rather than a damaged one of ours, so that among several it can be passed over.</summary>
    internal bool IsForeign { get; init; }
}
