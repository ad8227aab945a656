using Portal.Market.FirmFuel.Season;
using Portal.Market.Offers;
using Portal.Market.Plans;

namespace Portal.Market.Readiness;

/// <summary>How far a QSE has come with one product on a day.</summary>
/// <param name="Product">The product.</param>
/// <param name="Sent">Items that stand; for a product that must cover the day, only complete ones.</param>
/// <param name="Possible">How many items its Resources could have; null for a product that is not per Resource.</param>
/// <param name="Closes">Its next deadline; null when all have passed.</param>
public sealed record ProductState(Product Product, int Sent, int? Possible, Instant? Closes);

/// <summary>Answers "what must I still do?" for one QSE and Operating Day.</summary>
public sealed record DayReview(IReadOnlyList<ProductState> Products, IReadOnlyList<Gap> Gaps)
{
    public static DayReview Of(QseCode qse, OperatingDay day, MarketState market)
    {
        var rules = market.Rulebook.For(day);
        var fleet = market.Registry.On(day).FleetOf(qse).ToList();
        var products = Items.Products.All.Where(product => !product.IsPosting && rules.Has(product.Since)).ToList();
        IEnumerable<Gap> gaps =
        [
            .. Flagged(products, qse, day, market),
            .. PositionGaps.Of(qse, day, market),
            .. MissingPlans(fleet, day, market),
            .. FirmFuelGaps.Of(qse, day, market),
            .. UnofferedDrrs(fleet, rules, market),
        ];
        return new DayReview(
            [.. products.Select(product => StateOf(product, qse, fleet, rules, market)).Where(state => state.Possible != 0 || state.Sent > 0)],
            [.. gaps.OrderBy(gap => gap.Severity)]);
    }

    private static ProductState StateOf(Product product, QseCode qse, List<Resource> fleet, DayRules rules, MarketState market) => new(
        product,
        market.Book.All(product, rules.Day, qse).Count(item => product.CanBeCancelled || item.Rows.Count == rules.Day.Hours.Length),
        product.IsPerResource ? fleet.Where(resource => IsExpected(product, resource, rules.Day, market)).Sum(resource => product.KeysOf(resource).Count()) : null,
        product.NextDeadline(rules, market.Now));

    private static bool IsExpected(Product product, Resource resource, OperatingDay day, MarketState market) =>
        product is AvailabilityPlan ? market.Registry.On(day).FirmFuelOf(resource, day) is not null : product.Suits(resource);

    /// <summary>Standing items that later changes have put in the wrong. A rule broken between a COP and an offer is shown once, on the offer.</summary>
    private static IEnumerable<Gap> Flagged(List<Product> products, QseCode qse, OperatingDay day, MarketState market)
    {
        var gaps = products.SelectMany(product => market.Book.All(product, day, qse))
            .SelectMany(item => Gap.From(item.Id, Validator.Review(item, market)))
            .Where(gap => gap.Rule != CopCoverage.Complete.Id)
            .ToList();
        var errors = gaps.Where(gap => gap.Severity == Severity.Error).Select(gap => (gap.Rule, gap.MendIn.Key[0])).ToHashSet();
        return gaps.Where(gap => gap.Severity == Severity.Error || !errors.Contains((gap.Rule, gap.MendIn.Key[0])));
    }

    /// <summary>One gap for each Resource, leading to the first day that it lacks. A day that is over has nothing left to plan.</summary>
    private static IEnumerable<Gap> MissingPlans(List<Resource> fleet, OperatingDay day, MarketState market) =>
        from resource in fleet
        where market.Now < day.End
        let missing = CopCoverage.MissingHours(resource, market)
        where missing.Count > 0
        let first = missing.FirstOrDefault(gap => gap.Day == day) ?? missing[0]
        let days = missing.Take(2).Select(gap => gap.Hours.Count == gap.Day.Hours.Length ? $"{gap.Day}" : $"{gap.Day} (hours {Hour.Runs(gap.Hours, gap.Day)})")
            .Concat(missing.Count > 2 ? [Say.Count(missing.Count - 2, "later day")] : [])
        select new Gap(
            Severity.Warning,
            $"COP {resource.Name}",
            $"There is no plan for {Say.List(days)}.{(resource.Kind == ResourceKind.Generation ? " A generator's missing hour counts as OUT." : null)}",
            "Plan every hour of the next seven days.",
            new ItemId(Cop.Product, resource.Qse, resource.Name, first.Day))
        {
            Rule = CopCoverage.Complete.Id,
            Section = CopCoverage.Complete.Citation.In(market.Rulebook.For(first.Day)),
        };

    /// <summary>Not a fault, but money left on the table while the DAM is still open.</summary>
    private static IEnumerable<Gap> UnofferedDrrs(List<Resource> fleet, DayRules rules, MarketState market) =>
        from resource in fleet
        where rules.HasDrrs && market.Now < rules.Deadlines.DamCloses && DrrsOffer.Product.Suits(resource)
        let offer = new ItemId(DrrsOffer.Product, resource.Qse, resource.Name, rules.Day)
        where market.Book[offer].Rows.Count == 0
            && market.Book[offer with { Product = Cop.Product }].Rows.Any(row => new CopHour(row) is { Status.Availability: Availability.OffLine or Availability.QuickStart } plan && plan[Qualification.Drrs] == 0)
        select new Gap(Severity.Warning, $"DRRS offer {resource.Name}", "It is qualified for DRRS and off-line, but has no DRRS offer, so the DAM cannot award it any.", "Offer it before the DAM closes, if you mean to.", offer);
}
