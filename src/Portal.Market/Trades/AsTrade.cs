using Portal.Market.Positions;

namespace Portal.Market.Trades;

/// <summary>A report that the seller takes over some of the buyer's Ancillary Service position.</summary>
public sealed class AsTrade : TradeProduct
{
    private static readonly ColumnSet Set = new();

    private static readonly Rule DrrsInForce = new(
        "trade.drrs-not-in-force", "4.4.7.3(9) of NPRR1235", "DRRS is traded only where NPRR1235 is in force.");

    public static readonly KeyColumn Type = new("AS Type", "Ancillary Service Type") { Codes = [.. AsType.All.Select(type => type.Code)] };

    public static readonly Column Mw = Set.Number("MW", Measure.Mw, required: true);

    public static readonly AsTrade Product = new();

    private AsTrade()
        : base("as-trade", "AS trade", Set, Type)
    {
    }

    public override string Purpose => "An Ancillary Service that the seller provides in the buyer's place. It counts once both have reported the same MW.";

    public override string Section => "4.4.7.3";

    public override int Rank => 1;

    internal override Citation DeadlineCitation => "6.4.1(4)";

    internal override IEnumerable<Finding> Check(ItemCheck check)
    {
        var findings = base.Check(check).Concat(PositionRules.CheckPurchase(check)).ToList();
        if (AsType.Find(check.Id.Key[0]) == AsType.Drrs && !check.Rules.HasDrrs)
            findings.Add(DrrsInForce.Error($"DRRS does not exist in this market on {check.Id.Day}.", "Leave this trade out.") with { Field = Type.Name, Value = AsType.Drrs.Code });
        return findings;
    }
}
