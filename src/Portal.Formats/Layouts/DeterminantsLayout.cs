using Portal.Formats.Reading;

namespace Portal.Formats.Layouts;

/// <summary>The file of <see cref="DeterminantsFile"/>. It holds no items: it is listed so that it is known for what it is wherever it is sent.</summary>
internal sealed record DeterminantsLayout() : Layout("settlement determinants")
{
    public static readonly Heading Determinant = new("Determinant", "Bill Determinant", "Determinant Name");
    public static readonly Heading Run = new("Run", "RUC Run");
    public static readonly Heading Value = new("Value");

    public override IEnumerable<Heading> Headings =>
        [Heading.Date, Heading.HourEnding, Heading.Repeated, Heading.Interval, Determinant, Heading.Qse, Heading.Resource, Heading.SettlementPoint, Run, Value];

    public override IEnumerable<string> MissingFrom(Header header) => new[] { Heading.Date, Value }.Where(heading => !header.Has(heading)).Select(heading => heading.Name);

    public override void Read(HeadedTable table, Harvest harvest) =>
        throw new UnreadableFileException(table.File, "This is a determinants file, which is not submitted. The settle command calculates its amounts.") { IsForeign = true };
}
