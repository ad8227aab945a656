namespace Portal.Formats.Layouts;

/// <summary>ERCOT's reports that hold nothing of ours, known so that they are refused by name.</summary>
internal static class ForeignReports
{
    /// <summary>The market's totals have none of these.</summary>
    private static readonly Heading[] OfOneQse = [Heading.Qse, Heading.Resource, "Status", "Block"];

    /// <summary>So like a layout of ours that they would be misread as it.</summary>
    private static readonly Report[] Lookalikes =
    [
        new("SCED data", header => header.Has("SCED Time Stamp")),
        new("actual load by weather zone", Has("COAST", "FWEST", "NCENT")),
        new("RUC's AS demand curves", Has("RUC Time Stamp", "Demand Curve Point")),
        new("SASM offers or awards", Has("SASM ID", Heading.Resource)),
        new("the whole market's AS offer curves", OfMarket(IsOfferCurve)),
        new("the whole market's total AS offers", OfMarket(Has("REGUP", "REGDN", "RRSPFR", "RRSFFR", "RRSUFR", "NSPIN"))),
        new("the whole market's self-arranged AS", OfMarket(IsOneTotal("Total Self-Arranged AS - ", "totalSelfArrangedAS"))),
    ];

    /// <summary>A file of ours may have these columns among its extra ones, so they count only where no layout fits.</summary>
    private static readonly Report[] Others =
    [
        new("the whole market's AS offer curves", Has(Heading.HourEnding, "MW Offered")),
        new("the whole market's cleared AS", IsOneTotal("Total Cleared AS", "totalClearedAS")),
        new("PTP Obligations with Links to an Option", Has("CRR ID", "Settlement Point Source")),
        new("actual load by weather zone", Has("Coast", "Far West", "Total")),
        new("actual load by forecast zone", Has("North", "South", "West", "Houston", "Total")),
        new("the load forecast by study area", Has("Valley", "Model")),
        new("wind or solar production", Has(new Heading("System Wide", "Actual System Wide", "Gen System Wide", "System Wide Gen"))),
        new("LMPs", Has(new Heading("LMP", "LMP Corrected"), new("Settlement Point", "Bus Name", "Electrical Bus"))),
        new("shadow prices", Has("Shadow Price", "Constraint Name")),
        new("System Lambda", Has("System Lambda")),
        new("price adders from before RTC+B", Has("RTRSVPOR", "RTRSVPOFF")),
        new("price corrections for Settlement Only Generators", Has("Meter Name", "Price Corrected")),
        new("load distribution factors", Has("LDF Date", "Distribution Factor")),
        new("outage capacity", Has("Total Resource MW Zone South")),
    ];

    public static string? LookalikeOf(IEnumerable<Header> candidates) => TitleOf(Lookalikes, candidates);

    public static string? OtherOf(IEnumerable<Header> candidates) => TitleOf(Others, candidates);

    private static string? TitleOf(Report[] reports, IEnumerable<Header> candidates) =>
        (from header in candidates from report in reports where report.Matches(header) select report.Title).FirstOrDefault();

    private static Func<Header, bool> Has(params Heading[] signature) => header => signature.All(header.Has);

    private static Func<Header, bool> OfMarket(Func<Header, bool> matches) => header =>
        header.Has(Heading.Date) && !OfOneQse.Any(header.Has) && matches(header);

    private static bool IsOfferCurve(Header header) =>
        header.Has("Ancillary Type") && header.Has("Price") && header.Has("Quantity") && !header.Has("Demand Curve Point");

    /// <summary>A 2-day report has a file for each service. Only its exact spelling tells it from a QSE's own file of one column.</summary>
    private static Func<Header, bool> IsOneTotal(params string[] prefixes) => header =>
        header.Row.Cells.Count(name => prefixes.Any(prefix => name.StartsWith(prefix, StringComparison.Ordinal))) == 1;

    private sealed record Report(string Title, Func<Header, bool> Matches);
}
