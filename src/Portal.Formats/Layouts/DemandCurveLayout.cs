using Portal.Formats.Reading;
using Portal.Formats.Spellings;
using Portal.Formats.Tables;
using Portal.Market.DayAhead;
using Portal.Market.Files;
using Portal.Market.Offers;
using Portal.Market.Postings;

namespace Portal.Formats.Layouts;

/// <summary>ERCOT's report of demand curves, with a row for each point. A curve with more points than are stored is fitted.</summary>
internal sealed record DemandCurveLayout() : Layout("ERCOT's AS demand curves")
{
    private static readonly Heading Point = "Demand Curve Point";
    private static readonly Heading Quantity = "Quantity";
    private static readonly Heading Price = "Price";
    private static readonly Heading[] Identity = [Heading.Date, Heading.HourEnding, Heading.Repeated, Heading.Of(PostedDemandCurve.AsType)];
    private static readonly Part Points = new(PostedDemandCurve.Product, [.. PostedDemandCurve.Curve.Points.SelectMany(PointFields)]);

    public static readonly Layout Ercots = new DemandCurveLayout { Signature = [Point] };

    public override IEnumerable<Heading> Headings => Hourly.Headings.Distinct();

    public override IReadOnlyList<Product> Holds => [PostedDemandCurve.Product];

    private static int MostPoints => PostedDemandCurve.Curve.Points.Count;

    private HourlyLayout Hourly => new(Title, Points) { Selector = Point };

    public override IEnumerable<string> MissingFrom(Header header) => Hourly.MissingFrom(header);

    public override void Read(HeadedTable table, Harvest harvest)
    {
        var (reader, curves) = (new HourlyReader(Hourly, table, harvest), new Curves(table));
        int?[] identity = [.. Identity.Select(table.Header.Find)];
        var fitted = new List<(TableRow First, int Points, decimal Error)>();
        foreach (var rows in table.Rows.GroupBy(CurveOf, StringComparer.OrdinalIgnoreCase))
        {
            if (curves.Read(rows, reader) is { } error)
                fitted.Add((rows.First(), rows.Count(), error));
        }

        if (fitted.Count > 0)
        {
            var worst = fitted.MaxBy(curve => curve.Error);
            harvest.Findings.Add(table.Place(Fitted(fitted.Count, fitted.Max(curve => curve.Points), worst.Error), worst.First));
        }

        string CurveOf(TableRow row) => string.Join('\n', identity.Select(column => row[column]));
    }

    private static Finding Fitted(int curves, int longest, decimal error) => FileRules.Assumed.Warning(
        $"Only {MostPoints} points were kept of {Say.Count(curves, "longer curve")}, with up to {longest:N0}. " + (error == 0
            ? "The others lie on the line through them."
            : $"The line through them misses no price by more than {Say.Plain(Math.Ceiling(error * 10_000) / 100)}% of it, "
                + $"or of {Say.Dollars(DemandSteps.SmallPrice)} for a lower one."),
        "Nothing, if that is close enough.");

    private static Field[] PointFields((Column Mw, Column Price) point) =>
        [new(point.Mw, Quantity) { When = $"{point.Mw.Group}" }, new(point.Price, Price) { When = $"{point.Mw.Group}" }];

    /// <summary>Reads one hour's curve of one service at a time.</summary>
    private sealed class Curves(HeadedTable table)
    {
        private readonly NumberSpelling numbers = table.NumbersIn([Quantity, Price]);
        private readonly int? point = table.Header.Find(Point), quantity = table.Header.Find(Quantity), price = table.Header.Find(Price);

        /// <returns>The error of the fit, if points were left out.</returns>
        public decimal? Read(IEnumerable<TableRow> rows, HourlyReader reader)
        {
            List<Given> given = [.. rows.Select(row => new Given(row, Number(row, point), Number(row, quantity), Number(row, price)))];
            if (given.TrueForAll(each => !(each.Number > MostPoints)))
            {
                given.ForEach(each => reader.Read(each.Row, Unnumbered(each)));
                return null;
            }

            // No row is left out unchecked: a faulty one is passed on with its neighbor, and rejects the curve from its own line.
            given = [.. given.OrderBy(each => each.Number)];
            foreach (var (index, each) in given.Index())
            {
                var before = index > 0 ? given[index - 1] : null;
                if ((table.Overflow(each.Row) ?? Unnumbered(each) ?? Incomplete(each) ?? Repeated(each, before)) is { } misfit)
                    reader.Read(Renumbered(each, 1), misfit);
                else if (!Follows(each, before))
                    Pass(before is null ? [each] : [before, each], reader);
                else
                    continue;
                return null;
            }

            var fit = CurveFit.Of(given.ConvertAll(each => new CurvePoint(each.Mw ?? 0, each.Price ?? 0)), MostPoints);
            Pass(fit.Kept.Select(index => given[index]), reader);
            return fit.Kept.Count < given.Count ? fit.Error : null;
        }

        private static bool Follows(Given each, Given? before) =>
            each is { Mw: { } mw, Price: { } dollars } && mw >= (before?.Mw ?? 0) && dollars >= 0 && !(dollars > before?.Price)
            && mw == Math.Round(mw, Measure.Mw.Decimals) && dollars == Math.Round(dollars, Measure.CapacityPrice.Decimals);

        private decimal? Number(TableRow row, int? column) => numbers.Read(row[column]).Number;

        private void Pass(IEnumerable<Given> points, HourlyReader reader)
        {
            foreach (var (index, each) in points.Index())
                reader.Read(Renumbered(each, index + 1));
        }

        private TableRow Renumbered(Given each, int number) =>
            each.Row with { Cells = [.. each.Row.Cells.Select((cell, column) => column == point ? $"{number}" : cell)] };

        private Finding? Unnumbered(Given each) => each.Number is { } number && number >= 1 && decimal.IsInteger(number)
            ? null
            : Error($"{Say.Quoted(each.Row[point])} is not a value of {Point.Name}.", "Number each curve's points from 1.", each, Point);

        private Finding? Incomplete(Given each) => (each.Row[quantity] == "" ? Quantity : each.Row[price] == "" ? Price : null) is { } blank
            ? Error($"{blank.Name} is blank.", "Give it, or remove the row.", each, blank)
            : null;

        private Finding? Repeated(Given each, Given? before) => before is not null && before.Number == each.Number
            ? Error($"Point {each.Row[point]} is also on line {before.Row.Line}.", "Keep one row for each point.", each, Point)
            : null;

        private Finding Error(string message, string fix, Given each, Heading heading) =>
            table.Place(FileRules.Value.Error(message, fix), each.Row, heading);
    }

    private sealed record Given(TableRow Row, decimal? Number, decimal? Mw, decimal? Price);
}
