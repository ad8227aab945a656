using Portal.Clearing.Worker;
using Portal.Market.Settlement;

namespace Portal.Application.Settlement;

/// <summary>
/// Values as a statement stores them, one a line: <c>DAESR,18,0,QPECAN,PECAN_GT1,PECAN_RN,0,42.5</c>. Names hold no commas,
/// and equal values give equal text, which is how issuing sees that nothing moved.
/// </summary>
internal static class ValueLines
{
    public static string Write(IEnumerable<Given> values) => string.Join('\n', values.Select(Line));

    public static IReadOnlyList<Given> Read(string stored) => [.. stored.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(Parse)];

    /// <summary>The lines, compressed to about a sixth: as text, a market of 420 QSEs stores some 90 MB of statements a day.</summary>
    public static byte[] Pack(IEnumerable<Given> values) => Packed.Write(Write(values));

    public static IReadOnlyList<Given> Unpack(byte[] stored) => Read(Packed.Read<string>(stored));

    private static string Line(Given given)
    {
        var (place, value) = (given.Place, given.Value is { } known ? Say.Plain(known) : "");
        return $"{given.Determinant.Code},{place.Hour},{place.Interval},{place.Qse},{place.Resource},{place.Point},{place.Run},{value}";
    }

    private static Given Parse(string line)
    {
        if (line.Split(',') is not [var code, var hour, var interval, var qse, var resource, var point, var run, var value])
            throw new FormatException($"A stored statement has an unreadable line: {Say.Quoted(line)}.");
        var place = new Place(hour is "" ? null : Hour.Parse(hour), int.Parse(interval), new QseCode(qse), resource is "" ? null : resource, point is "" ? null : point, int.Parse(run));
        return new Given(Determinant.Get(code), place, value is "" ? null : decimal.Parse(value));
    }
}
