namespace Portal.Market.Postings;

/// <summary>The most that may flow over a transmission constraint, in the direction of its positive shift factors.</summary>
public sealed class TransmissionLimits : Product
{
    private static readonly Rule Sign = new("transmission-limit.negative", "4.5.1(4)(c)(i)", "A transmission limit is not negative.");
    private static readonly Rule Loaded = new("transmission-limit.no-factors", "4.5.1(4)(c)(i)", "A limit with no shift factors in its hour cannot bind, and is a warning.");

    private static readonly ColumnSet Set = new();

    public static readonly KeyColumn Constraint = new("Constraint", "Constraint Name");
    public static readonly Column Mw = Set.Number("Limit", Measure.Mw, required: true, aliases: ["Constraint Limit"]);

    public static readonly TransmissionLimits Product = new();

    private TransmissionLimits()
        : base("transmission-limits", "Transmission limits", Audience.PostedToAll, Set, Constraint)
    {
    }

    public override string Purpose => "The MW that each constraint may carry. With none, the DAM has one price for every point.";

    public override string Section => "4.5.1(4)(c)(i)";

    internal override IEnumerable<Finding> Check(ItemCheck check)
    {
        foreach (var row in check.Hours.Where(row => row.Number(Mw) < 0))
        {
            yield return Sign.Error(
                $"{Say.Mw(row.Number(Mw))} is a negative limit.",
                "Give 0 MW or more. To limit the other direction, reverse the signs of the shift factors.").At(row, Mw, 0);
        }

        var points = check.Book.All(ShiftFactors.Product, check.Id.Day).Where(point => point.Id.Key[0] == check.Id.Key[0]).ToList();
        if (check.Hours.Where(row => points.TrueForAll(point => point[row.Hour]?.Number(ShiftFactors.Factor) is null or 0)).ToList() is [var first, ..] idle)
        {
            yield return Loaded.Warning(
                $"{check.Id.Key[0]} has no shift factors for HE {Hour.Runs([.. idle.Select(row => row.Hour)], check.Id.Day)}, so its limit cannot bind.",
                "Post them under the same constraint name before the DAM runs.").At(first, Mw);
        }
    }
}
