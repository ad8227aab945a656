namespace Portal.Market.Postings;

/// <summary>The share of a MW injected at a Settlement Point that flows over a constraint.</summary>
public sealed class ShiftFactors : Product
{
    private static readonly ColumnSet Set = new();

    public static readonly Column Factor = Set.Number("Shift Factor", new Measure("MW/MW", 6), required: true);

    public static readonly ShiftFactors Product = new();

    private ShiftFactors()
        : base("shift-factors", "Shift factors", Audience.PostedToAll, Set, TransmissionLimits.Constraint, KeyColumn.SettlementPoint)
    {
    }

    public override string Purpose => "How an injection at each Settlement Point loads each constraint. A point that is left out has a factor of 0.";

    public override string Section => "4.5.1(4)(c)(i)";
}
