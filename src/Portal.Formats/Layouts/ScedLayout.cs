using Portal.Formats.Reading;
using Portal.Market.Postings;
using Portal.Market.PriceAdders;
using static Portal.Market.PriceAdders.ScedField;

namespace Portal.Formats.Layouts;

/// <summary>The file of <see cref="ScedFile"/>. It holds no items: it is listed so that it is known for what it is wherever it is sent.</summary>
internal sealed record ScedLayout() : Layout("a Real-Time interval")
{
    public const string Gtbd = "GTBD";
    public const string Plan = "AS_PLAN";
    public const string ReserveAdder = "RESERVE_ADDER";
    public const string Resource = "RESOURCE";
    public const string Configuration = "QSE_CONFIGURATION";

    public static readonly IReadOnlyDictionary<string, OutOfMarket> Deployments = new Dictionary<string, OutOfMarket>
    {
        [Service.NonSpin.Code()] = OutOfMarket.NonSpin,
        [Service.Drrs.Code()] = OutOfMarket.Drrs,
        ["RMR"] = OutOfMarket.Rmr,
    };

    public static readonly IReadOnlyList<string> Figures =
    [
        Mw, Price, SinceInstruction, SinceRecall, Lsl, Hsl, RampUp, RampDown,
        .. RealTimeClearingPrices.Services.SelectMany(service => new[] { MwOf(service), PriceOf(service) }),
        .. Enumerable.Range(1, CurvePoints).SelectMany(point => new[] { MwOf(point), PriceOf(point) }),
    ];

    /// <summary>What an entry may fill in, in the template's order.</summary>
    public static readonly IReadOnlyList<string> Fields = [Heading.Resource.Name, Status, Deployment, .. Figures];

    public static readonly IReadOnlyDictionary<string, Heading> Columns = Fields.Append(Entry).ToDictionary(name => name, name => name switch
    {
        Status => new Heading(name, "Resource Status", "Telemetered Resource Status"),
        Lsl => new Heading(name, "Low Sustained Limit"),
        Hsl => new Heading(name, "High Sustained Limit"),
        _ => name == Heading.Resource.Name ? Heading.Resource : name,
    });

    public override IEnumerable<Heading> Headings => [Heading.Date, Heading.HourEnding, Heading.Repeated, Heading.Interval, .. Columns.Values];

    public override IEnumerable<string> MissingFrom(Header header) =>
        new[] { Heading.Date, Heading.HourEnding, Heading.Interval, Heading.Resource, Columns[Status], Columns[Mw], Columns[Lsl], Columns[Hsl] }
            .Where(heading => !header.Has(heading)).Select(heading => heading.Name);

    public override void Read(HeadedTable table, Harvest harvest) =>
        throw new UnreadableFileException(table.File, "This is a Real-Time interval, which is not submitted. Market staff upload it under Price adders.") { IsForeign = true };
}
