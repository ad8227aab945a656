namespace Portal.Market.Postings;

/// <summary>The most that may flow over a transmission constraint, in the direction of its positive shift factors.</summary>
public sealed class TransmissionLimits : Product
{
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
}
