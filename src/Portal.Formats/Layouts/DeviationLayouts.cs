using Portal.Market.Postings;

namespace Portal.Formats.Layouts;

/// <summary>Set points with a row for each interval, as a historian writes them.</summary>
internal static class DeviationLayouts
{
    private static readonly Heading SetPoint = new("Set Point", "AASP");

    public static readonly HourlyLayout ByInterval = new("Set points by interval", new Part(SetPoints.Product,
    [
        .. Fields(SetPoints.Product.Intervals, SetPoint),
        .. Fields(SetPoints.Output, "Telemetered MW"),
        .. Fields(SetPoints.Lsl, "Telemetered LSL"),
        .. Fields(SetPoints.Curtailed, "Curtailed"),
        .. Fields(SetPoints.Exemption, "Exemption"),
    ]))
    {
        Selector = Heading.Interval,
        Signature = [Heading.Interval, SetPoint],
    };

    private static IEnumerable<Field> Fields(IReadOnlyList<Column> intervals, Heading heading) =>
        intervals.Select((column, index) => new Field(column, heading) { When = $"{index + 1}" });
}
