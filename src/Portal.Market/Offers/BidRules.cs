namespace Portal.Market.Offers;

/// <summary>What products that a QSE names by an ID of its own have in common: the ID, and curves or blocks.</summary>
internal static class BidRules
{
    private const int ShortestId = 2;
    private const int LongestId = 12;
    private const string Sections = "4.4.9.5.1(1)(c), 4.4.9.6.1(1)(c)";

    private static readonly Rule Id = new("bid.id", Rule.PortalsOwn, "A bid or offer ID has 2 to 12 letters, digits, _ or -, as in ERCOT's XML.");
    private static readonly Rule HasPoint = new("bid.no-point", Sections, "Each hour of a bid or an energy-only offer has a MW and a price.");
    private static readonly Rule Block = new("bid.block", Sections, "A fixed or variable block has one point.");

    public static void CheckId(KeyColumn column, string id, List<Finding> findings)
    {
        // Other characters are already refused, as in any key.
        if (id.Length is < ShortestId or > LongestId && KeyColumn.IsName(id))
        {
            findings.Add(Id.Error($"{Say.Quoted(id)} has {Say.Count(id.Length, "character")}.", $"Use {ShortestId} to {LongestId} letters, digits, _ or -.") with
            { Field = column.Name, Value = id, Limit = $"{ShortestId} to {LongestId} characters" });
        }
    }

    /// <summary>An energy bid or an energy-only offer.</summary>
    public static List<Finding> CheckEnergy(ItemCheck check, Column style, CurveColumns curve, CurveTerms terms)
    {
        var findings = new List<Finding>();
        CheckId(check.Id.Product.Key[1], check.Id.Key[1], findings);
        foreach (var row in check.Hours)
            CheckStyle(row, style, curve, CurveRules.CheckOffered(check, row, curve, terms, findings), findings);
        Expiration.Check(check, findings);
        return findings;
    }

    private static void CheckStyle(HourRow row, Column style, CurveColumns curve, int points, List<Finding> findings)
    {
        if (points == 0)
        {
            findings.Add(HasPoint.Error("This hour has no MW and price.", "Give the first point, or clear the hour.").At(row, curve.Points[0].Mw));
        }
        else if (points > 1 && row.Text(style) is "F" or "V")
        {
            findings.Add(Block.Error(
                $"A block has one point, and this has {points}.",
                "Keep one point, or make it a curve (C).").At(row, style) with
            { Limit = "1 point" });
        }
    }
}
