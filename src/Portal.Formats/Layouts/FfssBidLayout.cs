using Portal.Formats.Reading;
using Portal.Market.FirmFuel.Procurement;

namespace Portal.Formats.Layouts;

/// <summary>The file of <see cref="FfssBidFile"/>. It is listed so that it is known for what it is wherever it is sent, and never stored unsealed.</summary>
internal sealed record FfssBidLayout() : Layout("firm fuel bids")
{
    public static readonly IReadOnlyList<string> Names =
    [
        BidField.Resource, BidField.FirstWinter, BidField.Mw, BidField.Price, BidField.Route, BidField.Technology, BidField.Fuel, BidField.BlackStart,
        BidField.Hours, BidField.EmissionsHours, BidField.Limitations, .. Attestation.All.Select(each => each.Field),
    ];

    public static readonly IReadOnlyDictionary<string, Heading> Columns = Names.ToDictionary(name => name, name => name == BidField.Resource ? Heading.Resource : new Heading(name));

    public override IEnumerable<Heading> Headings => [Heading.Qse, .. Columns.Values];

    public override IEnumerable<string> MissingFrom(Header header) => new[] { BidField.Resource, BidField.Mw, BidField.Price }.Where(name => !header.Has(Columns[name]));

    public override void Read(HeadedTable table, Harvest harvest) =>
        throw new UnreadableFileException(table.File, "This is a file of firm fuel bids, which are sealed. Upload it on the page of its RFP.") { IsForeign = true };
}
