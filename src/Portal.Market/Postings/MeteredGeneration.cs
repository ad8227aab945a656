namespace Portal.Market.Postings;

/// <summary>What one Resource put into the grid. It is negative while an ESR charges.</summary>
public sealed class MeteredGeneration : IntervalPosting
{
    private static readonly Rule Generates = new("meter.resource-kind", "6.6.3.1", "Metered generation is of a Generation Resource or an ESR.");
    private static readonly Rule Sign = new("meter.negative", "6.6.3.1", "Only an ESR has negative metered generation.");
    private static readonly Rule Plausible = new("meter.above-rating", Rule.PortalsOwn, "Metered generation beyond what the Resource's rating gives in 15 minutes is queried.");
    private static readonly Rule Located = new("meter.settlement-point", "6.6.3.1", "A Resource that generates has a Settlement Point to price its energy at.");

    public static readonly MeteredGeneration Product = new();

    private MeteredGeneration()
        : base("metered-generation", "Metered generation", Audience.PostedToQse, ByInterval("Generation", MeteredLoad.Metered, required: true), KeyColumn.Resource)
    {
    }

    public override string Purpose => "The MWh that a Resource generated in each 15 minutes; negative while an ESR charges.";

    public override string Section => "6.6.3.1";

    public override bool Suits(Resource resource) => !resource.IsLoad;

    internal override IEnumerable<Finding> Check(ItemCheck check)
    {
        if (check.Resource is not { } resource || check.Hours.Count == 0)
            yield break;
        if (resource.IsLoad)
        {
            yield return Generates.Error($"{resource.Name} is a Load Resource.", "Post what it took as part of its QSE's metered load.") with
            { Field = KeyColumn.Resource.Name, Value = resource.Name };
            yield break;
        }

        foreach (var (row, column, mwh) in Values(check))
        {
            var rating = (mwh < 0 ? resource.MinMw : resource.MaxMw) / Intervals.Count;
            if (mwh < 0 && resource.Kind != ResourceKind.Storage)
                yield return Sign.Error($"{Say.Mwh(mwh)} is negative, and {resource.Name} is not an ESR.", "Post 0, and what it took as metered load.").At(row, column, 0);
            else if (rating is { } most && Math.Abs(mwh) > Math.Abs(most))
                yield return Plausible.Warning($"{Say.Mwh(mwh)} is beyond the {Say.Mwh(most)} of 15 minutes at its rating.", "Check that it is MWh, not MW.").At(row, column, most);
        }

        if (resource.SettlementPoint is null && Values(check).Where(each => each.Value != 0).ToList() is [var first, ..])
        {
            yield return Located.Warning(
                $"{resource.Name} has no Settlement Point, so its energy cannot be settled.", "Register one before statements are issued.").At(first.Row, first.Column);
        }
    }
}
