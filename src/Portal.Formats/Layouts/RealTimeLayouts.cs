using Portal.Formats.Reading;
using Portal.Market.Files;
using Portal.Market.Postings;

namespace Portal.Formats.Layouts;

/// <summary>Real-Time data with a row for each interval, as ERCOT's reports and meter systems write it.</summary>
internal static class RealTimeLayouts
{
    public static readonly IReadOnlyList<Layout> All =
    [
        new PriceLayout(ByInterval("ERCOT's Real-Time energy prices", RealTimePrices.Product, "Settlement Point Price")),
        ByInterval("ERCOT's Real-Time AS prices", RealTimeClearingPrices.Product, "MCPC"),
        ByInterval("Metered load by interval", MeteredLoad.Product, new("Metered Load", "RTAML")),
        ByInterval("Metered generation by interval", MeteredGeneration.Product, new("Metered Generation", "RTMG")),
        ByInterval("Real-Time AS awards by interval", RealTimeAwards.Product, "Award"),
    ];

    private static HourlyLayout ByInterval(string title, IntervalPosting posting, Heading value) =>
        new(title, new Part(posting, [.. posting.Intervals.Select((column, index) => new Field(column, value) { When = $"{index + 1}" })]))
        {
            Selector = Heading.Interval,
            Signature = [Heading.Interval, value],
        };

    /// <summary>A Load Zone comes twice under one name: with its price, and with an energy-weighted one that the portal does not settle on.</summary>
    private sealed record PriceLayout : Layout
    {
        private static readonly Heading PointType = new("Settlement Point Type");
        private static readonly string[] EnergyWeighted = ["LZEW", "LZDCEW"];

        private readonly HourlyLayout prices;

        public PriceLayout(HourlyLayout prices)
            : base(prices.Title) => (this.prices, Signature) = (prices, prices.Signature);

        public override IEnumerable<Heading> Headings => prices.Headings.Append(PointType);

        public override IEnumerable<string> MissingFrom(Header header) => prices.MissingFrom(header);

        public override void Read(HeadedTable table, Harvest harvest)
        {
            var type = table.Header.Find(PointType);
            var isWeighted = table.Rows.ToLookup(row => EnergyWeighted.Contains(Heading.Fold(row[type])));
            prices.Read(table with { Rows = [.. isWeighted[false]] }, harvest);
            if (isWeighted[true].ToList() is [var first, ..] skipped)
            {
                var finding = FileRules.Assumed.Warning(
                    $"Energy-weighted Load Zone prices were not read ({Say.Count(skipped.Count, "row")}): a zone is settled at its plain price.",
                    "Nothing, if the file has the LZ rows too.");
                harvest.Findings.Add(table.Place(finding, first, PointType));
            }
        }
    }
}
