namespace Portal.Market.Postings;

/// <summary>The share of a MW injected at a Settlement Point that flows over a constraint.</summary>
public sealed class ShiftFactors : Product
{
    private static readonly Rule Range = new("shift-factor.range", "4.5.1(4)(c)(i)", "A shift factor is from -1 to 1.");

    private static readonly ColumnSet Set = new();

    public static readonly Column Factor = Set.Number("Shift Factor", new Measure("MW/MW", 6), required: true);

    public static readonly ShiftFactors Product = new();

    private ShiftFactors()
        : base("shift-factors", "Shift factors", Audience.PostedToAll, Set, TransmissionLimits.Constraint, KeyColumn.SettlementPoint)
    {
    }

    public override string Purpose => "How an injection at each Settlement Point loads each constraint. A point that is left out has a factor of 0.";

    public override string Section => "4.5.1(4)(c)(i)";

    internal override IEnumerable<Finding> Check(ItemCheck check) =>
        from row in check.Hours
        let factor = row.Number(Factor) ?? 0
        where Math.Abs(factor) > 1
        select Range.Error(
            $"A factor of {Say.Number(factor)} puts more on the constraint than was injected.",
            "Give a fraction from -1 to 1, not a percentage.").At(row, Factor, Math.Sign(factor));
}
