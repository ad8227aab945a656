namespace Portal.Market.Offers;

/// <summary>An offer to sell an Ancillary Service in the DAM with no Resource behind it. The seller buys it back in Real-Time.</summary>
public sealed class AsOnlyOffer : Product
{
    private const string Criteria = "4.4.7.2.3";

    private static readonly ColumnSet Set = new();

    private static readonly Rule NoDrrs = new("as-only.drrs", Rule.PortalsOwn, "DRRS is never offered without a Resource.")
    { Since = Revision.RtcB };

    private static readonly Rule Complete = new(
        "as-only.block", $"{Criteria}(1), (4)", "An AS-only offer has a block, and each block has a price and at least 0.1 MW.")
    { Since = Revision.RtcB };

    /// <summary>What may be offered, under ERCOT's codes: RRS only as Primary Frequency Response, and ECRS only as SCED dispatches it.</summary>
    public static readonly IReadOnlyDictionary<string, Qualification> Types = new Dictionary<string, Qualification>
    {
        ["REGUP"] = Qualification.RegUp,
        ["REGDN"] = Qualification.RegDown,
        ["RRSPF"] = Qualification.RrsPfr,
        ["ECRSS"] = Qualification.Ecrs,
        ["NSPIN"] = Qualification.NonSpin,
    };

    public static readonly KeyColumn AsType = new("AS Type", "Ancillary Type") { Codes = [.. Types.Keys] };
    public static readonly KeyColumn OfferId = new("Offer ID", "AS Only Offer ID") { KeepsCase = true };

    /// <summary>The blocks add up, and may come in any order of price.</summary>
    public static readonly IReadOnlyList<(Column Mw, Column Price)> Blocks =
    [
        .. Enumerable.Range(1, 5).Select(n => (
            Set.Number($"MW{n}", Measure.Mw, $"MW {n}", group: n, aliases: [$"AS Only Offer MW{n}"]),
            Set.Number($"Price{n}", Measure.CapacityPrice, $"Price {n}", group: n, aliases: [$"AS Only Offer Price{n}"]))),
    ];

    public static readonly AsOnlyOffer Product = new();

    private AsOnlyOffer()
        : base("as-only-offer", "AS-only offer", Audience.SubmittedByQse, Set, AsType, OfferId)
    {
    }

    public override string Purpose => "Up to five blocks of one Ancillary Service to sell day-ahead with no Resource, and buy back in Real-Time. Never DRRS.";

    public override string Section => Criteria;

    internal override Citation DeadlineCitation => "4.4.7.2(4)";

    public override int Rank => 5;

    public override Revision Since => Revision.RtcB;

    public override string GroupName => "block";

    public override Instant? Closes(DayRules rules, Hour hour) => rules.Deadlines.DamCloses;

    internal override IEnumerable<Finding> Check(ItemCheck check)
    {
        var findings = new List<Finding>();
        if (check.Id.Key[0] == Service.Drrs.Code())
        {
            findings.Add(NoDrrs.Error(
                "DRRS cannot be offered without a Resource.",
                check.Rules.HasDrrs ? "Send a DRRS offer for a qualified Resource instead." : "Leave this offer out: this market has no DRRS.") with
            { Field = AsType.Name, Value = check.Id.Key[0] });
        }

        BidRules.CheckId(OfferId, check.Id.Key[1], findings);
        foreach (var row in check.Hours)
        {
            foreach (var block in Blocks.Where(block => !row[block.Mw].IsEmpty || !row[block.Price].IsEmpty))
                CheckBlock(row, block.Mw, block.Price, check.Rules, findings);
        }

        return findings;
    }

    private static void CheckBlock(HourRow row, Column mw, Column price, DayRules rules, List<Finding> findings)
    {
        var least = rules[AsOfferRules.MinimumMw];
        var prices = new PriceRange(rules[OfferCaps.ServiceFloor], rules[OfferCaps.DayAhead]) { Section = $"{Criteria}(3)" };
        OfferCaps.Check(row, price, prices, rules, findings);
        OfferLimits.CheckMw(row, mw, rules, findings);
        if ((row[mw].IsEmpty ? mw : row[price].IsEmpty ? price : null) is { } blank)
            findings.Add(Complete.Error($"Block {blank.Group} has no {(blank == mw ? "MW" : "price")}.", $"Give {blank.Name}, or clear the block.").At(row, blank));
        if (row.Number(mw) < least)
            findings.Add(Complete.Error($"{Say.Mw(row.Number(mw))} is less than the smallest block.", $"Offer {Say.Mw(least)} or more, or clear the block.").At(row, mw, least));
    }
}
