using Portal.Formats.Reading;
using Portal.Market.Postings;

namespace Portal.Formats.Layouts;

/// <summary>Real-Time data with a row for each interval, as ERCOT's reports and meter systems write it.</summary>
internal static class RealTimeLayouts
{
    public static readonly IReadOnlyList<Layout> All =
    [
        Prices("ERCOT's Real-Time energy prices", "Settlement Point Price"),
        ByInterval("ERCOT's Real-Time AS prices", RealTimeClearingPrices.Product, "MCPC"),
        ByInterval("Metered load by interval", MeteredLoad.Product, new("Metered Load", "RTAML")),
        ByInterval("Metered generation by interval", MeteredGeneration.Product, new("Metered Generation", "RTMG")),
        ByInterval("Real-Time AS awards by interval", RealTimeAwards.Product, "Award"),
        ByInterval("Energy-weighted zone prices by interval", FinerPrices.OfZones, new("Weighted Price", "RTSPPEW")),
        ByInterval("Meter prices by interval", FinerPrices.OfMeters, "Meter Price"),
        ByInterval("Real-Time AS prices by Resource and interval", FinerPrices.OfResources, "Resource MCPC"),
        ByInterval("Site meters by interval", SiteMeters.Product, new("Site Energy", "MEB")),
        ByInterval("Resource meters by interval", ResourceMeters.Product, "Resource Energy"),
        ByInterval("Zone meters by interval", ZoneMeters.Product, "Zone Energy"),
    ];

    public static Layout Prices(string title, Heading price) => new PriceLayout(title, price);

    public static HourlyLayout ByInterval(string title, IntervalPosting posting, Heading value) =>
        new(title, new Part(posting, [.. posting.Intervals.Select((column, index) => new Field(column, value) { When = $"{index + 1}" })]))
        {
            Selector = Heading.Interval,
            Signature = [Heading.Interval, value],
        };

    /// <summary>
    /// A Load Zone comes twice under one name: with its price, and with an energy-weighted one, which is another posting.
    /// </summary>
    private sealed record PriceLayout : Layout
    {
        private static readonly string[] EnergyWeighted = ["LZEW", "LZDCEW"];

        private readonly HourlyLayout prices;
        private readonly HourlyLayout weighted;

        public PriceLayout(string title, Heading price)
            : base(title)
        {
            (prices, weighted) = (ByInterval(title, RealTimePrices.Product, price), ByInterval(title, FinerPrices.OfZones, price));
            Signature = prices.Signature;
        }

        public override IEnumerable<Heading> Headings => prices.Headings.Append(Heading.PointType);

        public override IEnumerable<string> MissingFrom(Header header) => prices.MissingFrom(header);

        public override void Read(HeadedTable table, Harvest harvest)
        {
            var type = table.Header.Find(Heading.PointType);
            var isWeighted = table.Rows.ToLookup(row => EnergyWeighted.Contains(Heading.Fold(row[type])));
            if (isWeighted.Contains(false) || !isWeighted.Contains(true))
                prices.Read(table with { Rows = [.. isWeighted[false]] }, harvest);
            if (isWeighted.Contains(true))
                weighted.Read(table with { Rows = [.. isWeighted[true]] }, harvest);
        }
    }
}
