using Portal.Formats.Reading;
using Portal.Formats.Tables;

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

    /// <summary>Its values replace ones that were posted before.</summary>
    public bool IsCorrection { get; init; }

    /// <summary>What a table's contents say for it, where another layout fits the same header.</summary>
    public Func<HeadedTable, Evidence>? Weigh { get; init; }

    /// <summary>The products that it is read as, where its header alone decides them.</summary>
    public virtual IReadOnlyList<Product> Holds => [];

    /// <summary>Every column that it reads.</summary>
    public abstract IEnumerable<Heading> Headings { get; }

    /// <summary>Whether a file with this header could be of this layout at all.</summary>
    public virtual bool Admits(Header header) => Signature.All(header.Has);

    /// <summary>Names what the header still needs for any row to be read.</summary>
    public abstract IEnumerable<string> MissingFrom(Header header);

    /// <summary>Goes through the rows once, and keeps those to be read. It adds a finding on any that it leaves out.</summary>
    public virtual List<TableRow> Keep(string file, Header header, IEnumerable<TableRow> rows, List<Finding> findings) => [.. rows];

    public abstract void Read(HeadedTable table, Harvest harvest);
}
