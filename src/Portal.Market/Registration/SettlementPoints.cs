namespace Portal.Market.Registration;

public enum PointSource
{
    /// <summary>One of ERCOT's hubs, load zones and DC Ties.</summary>
    BuiltIn,
    List,
    Registry,

    /// <summary>Shift factors or prices that staff posted.</summary>
    Posting,
}

public sealed record SettlementPoint(string Name, PointSource Source);

/// <summary>The Settlement Points that the market knows. Their names are public.</summary>
public sealed class SettlementPoints
{
    private static readonly string[] BuiltIn =
    [
        "HB_BUSAVG", "HB_HOUSTON", "HB_HUBAVG", "HB_NORTH", "HB_PAN", "HB_SOUTH", "HB_WEST",
        "LZ_AEN", "LZ_CPS", "LZ_HOUSTON", "LZ_LCRA", "LZ_NORTH", "LZ_RAYBN", "LZ_SOUTH", "LZ_WEST",
        "DC_E", "DC_L", "DC_N", "DC_R",
    ];

    private readonly HashSet<string> names;

    /// <param name="points">Of two with one name, the first says where it came from.</param>
    public SettlementPoints(IEnumerable<SettlementPoint> points)
    {
        var builtIn = BuiltIn.Select(name => new SettlementPoint(name, PointSource.BuiltIn));
        All = [.. builtIn.Concat(points).DistinctBy(point => point.Name).OrderBy(point => point.Name, StringComparer.Ordinal)];
        names = [.. All.Select(point => point.Name)];
        HasList = All.Any(point => point.Source == PointSource.List);
    }

    public IReadOnlyList<SettlementPoint> All { get; }

    /// <summary>Whether staff have loaded a list, so that a name which is not known is a mistake.</summary>
    public bool HasList { get; }

    public bool Contains(string name) => names.Contains(name);

    /// <summary>The known name that a few slips of the keys would give, if there is one.</summary>
    public string? Nearest(string name)
    {
        var mostEdits = Math.Clamp(name.Length / 3, 1, 3);
        return (from point in All
                where Math.Abs(point.Name.Length - name.Length) <= mostEdits
                let edits = Spelling.Distance(name, point.Name)
                where edits <= mostEdits
                orderby edits
                select point.Name).FirstOrDefault();
    }
}
