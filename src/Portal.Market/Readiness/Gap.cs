using Portal.Market.Plans;
using Portal.Market.Trades;

namespace Portal.Market.Readiness;

/// <summary>Something that a QSE must still do, and the item in which to do it.</summary>
public sealed record Gap(Severity Severity, string Title, string Message, string Fix, ItemId MendIn)
{
    /// <summary>The rule behind it, where there is one.</summary>
    public string? Rule { get; init; }

    public string? Section { get; init; }

    public IReadOnlyList<Hour> Hours { get; init; } = [];

    /// <summary>What to buy, where the mend is a trade that does not exist yet.</summary>
    public AsType? Purchase { get; init; }

    /// <summary>The page that mends it, where that is not the item's own.</summary>
    public string? Page { get; init; }

    /// <summary>Whether it puts an Ancillary Service position in doubt, or the Resources behind one.</summary>
    public bool BearsOnPositions => MendIn.Product is AsTrade || Rule == CopCoverage.Complete.Id || Rule?.Split('.') is ["position" or "drrs", ..];

    /// <summary>One gap for each rule that an item breaks, in the words of its first hour.</summary>
    internal static IEnumerable<Gap> From(ItemId id, IEnumerable<Finding> findings) =>
        from finding in findings
        where finding.Severity != Severity.NotChecked
        group finding by finding.Rule into same
        let first = same.First()
        select new Gap(first.Severity, $"{id.Product.Title} {id.Subject}", first.Message, first.Fix, id)
        {
            Rule = first.Rule,
            Section = first.Section,
            Hours = [.. same.Select(finding => finding.Hour).OfType<Hour>().Distinct()],
        };
}
