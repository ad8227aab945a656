using Portal.Formats.Reading;

namespace Portal.Formats.Layouts;

/// <summary>A kind of file, known by its header.</summary>
internal abstract record Layout(string Title)
{
    /// <summary>Columns without which a file is some other layout, however much of this one it has.</summary>
    public IReadOnlyList<Heading> Signature { get; init; } = [];

    /// <summary>Columns that are known to be of no use here, and so are not reported.</summary>
    public IReadOnlyList<Heading> Quiet { get; init; } = [];

    /// <summary>What reading it has to assume, told to the sender.</summary>
    public Finding? Caveat { get; init; }

    /// <summary>Every column that it reads.</summary>
    public abstract IEnumerable<Heading> Headings { get; }

    /// <summary>Whether a file with this header could be of this layout at all.</summary>
    public virtual bool Admits(Header header) => Signature.All(header.Has);

    /// <summary>Names what the header still needs for any row to be read.</summary>
    public abstract IEnumerable<string> MissingFrom(Header header);

    public abstract void Read(HeadedTable table, Harvest harvest);
}
