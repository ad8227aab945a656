using Portal.Market.Offers;

namespace Portal.Market.Postings;

/// <summary>What the DAM awarded one energy-only offer.</summary>
public sealed class OfferAwards : Product
{
    private static readonly ColumnSet Set = new();

    public static readonly Column Mw = Set.Number("Sold MW", Measure.FineMw, "Sold", required: true, aliases: ["Energy Only Offer Award in MW"]);

    public static readonly OfferAwards Product = new();

    private OfferAwards()
        : base("offer-awards", "Energy-only offer awards", Audience.PostedToQse, Set, KeyColumn.SettlementPoint, EnergyOnlyOffer.OfferId)
    {
    }

    public override string Purpose => "The energy that each DAM energy-only offer sold.";

    public override string Section => Citation.Section;

    public override Citation Citation => DamResultSections.Awards;

    internal override IEnumerable<Finding> Check(ItemCheck check) => ResourceAwards.Negatives(check);
}
