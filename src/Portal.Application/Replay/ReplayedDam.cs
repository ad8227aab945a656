using Portal.Clearing;
using Portal.Clearing.Dam;
using Portal.Formats;
using Portal.Market.DayAhead;
using Portal.Market.Plans;
using Portal.Market.Postings;

namespace Portal.Application.Replay;

/// <summary>
/// A published day's DAM, to be cleared again. Supply comes from submissions alone: of the results, only the market's
/// totals and the energy prices reach the case, and never an MCPC or one Resource's award.
/// </summary>
public sealed class ReplayedDam
{
    /// <summary>The services that ERCOT buys.</summary>
    public static readonly IReadOnlyList<Service> Services = [Service.RegUp, Service.RegDown, Service.Rrs, Service.Ecrs, Service.NonSpin];

    private readonly Disclosure disclosure;
    private readonly Rulebook rulebook;

    internal ReplayedDam(Disclosure disclosure, Rulebook rulebook) => (this.disclosure, this.rulebook) = (disclosure, rulebook);

    private OperatingDay Day => disclosure.Day;

    /// <summary>Straight from the files, with no database and no check of the submissions.</summary>
    /// <exception cref="UnreadableFileException">A file is damaged, or the files are not of one day.</exception>
    public static ReplayedDam Read(string name, IEnumerable<SourceFile> files, Profile profile = Profile.Proposed) =>
        new(Disclosure.Read(name, files, _ => { }), new Rulebook(profile));

    /// <summary>The whole day: energy balances between the Resources' offers and the bids, and each service's demand is the published total.</summary>
    public DamCase Case() => Case(Submitted());

    /// <summary>The day's Ancillary Services, with energy traded at the published prices, since the files lack much of what set them.</summary>
    public DamCase CaseAtPublishedEnergyPrices()
    {
        var market = Submitted();
        var whole = Case(market);
        var posted = Posted(SettlementPointPrices.Product).ToDictionary(item => item.Id.Key[0]);
        decimal? Price(string point, int hour) => posted.GetValueOrDefault(point)?[Day.Hours[hour]]?.Number(SettlementPointPrices.Price);
        DamUnit Priced(DamUnit unit) => unit with { Hours = [.. unit.Hours.Select((offer, hour) => Price(unit.Point, hour) is null ? WithoutEnergy(offer) : offer)] };

        // At given energy prices, a unit or train that offers no service cannot move an MCPC.
        var offering = whole.Units.GroupBy(unit => unit.Train ?? unit.Name).Where(train => train.Any(unit => unit.Hours.Any(hour => hour?.Blocks.Count > 0)));
        return whole with
        {
            Orders = [],
            Units = [.. offering.SelectMany(train => train).Select(unit => Priced(LinkedOffers.AsErcotClears(unit, Day, market)))],
            GivenPrices = whole.Points.ToDictionary(point => point, IReadOnlyList<decimal> (point) => [.. Day.Hours.Select((_, hour) => Price(point, hour) ?? 0)]),
        };
    }

    /// <exception cref="ClearingException">The files hold no AS award or offer, or the solver found no result.</exception>
    public PriceComparison Clear(Action<string> tell)
    {
        var day = CaseAtPublishedEnergyPrices();
        if (day.Demands.All(demand => demand.Steps.Count == 0))
            throw new ClearingException("The files hold no Ancillary Service award, so there is no demand. Add the generation and Load Resource data.");
        if (day.Units.Count == 0 && day.AsOnlyBlocks.Count == 0)
            throw new ClearingException("The files hold no Ancillary Service offer that could clear. Add the files of AS offers.");

        tell($"Clearing the Ancillary Services of {Say.Count(day.Units.Count, "Resource")} at the published energy prices.");
        var solution = DamClearing.Clear(day);
        foreach (var violation in DamChecker.Violations(day, solution))
            tell($"The check of the result failed: {violation}");

        var published = Posted(ClearingPrices.Product).FirstOrDefault();
        return new PriceComparison(
        [
            .. from hour in Day.Hours
               from service in Services
               select new ComparedPrice(hour, service, published?[hour]?.Number(ClearingPrices.Mcpc[service]), solution.Hours[Day.IndexOf(hour)].Mcpc[service]),
        ]);
    }

    private static Item ToItem(SentItem sent) => new(sent.Id, [.. sent.Rows.Where(row => !row.IsBlank).OrderBy(row => row.Hour)]);

    private static UnitHour? WithoutEnergy(UnitHour? offer) => offer is null ? null : offer with { Sells = [], Buys = [] };

    private DamCase Case(MarketState market)
    {
        var submitted = DamCases.Of(Day, market);
        List<Item> asOnlyAwards = [.. Posted(AsOnlyAwards.Product)];
        return submitted with
        {
            Demands = [.. PublishedDemand.Of(rulebook.For(Day), [.. Posted(ResourceAwards.Product)], asOnlyAwards, disclosure.Loads)],

            // Without their file of awards the totals lack their share, so they must not compete for the rest.
            AsOnlyBlocks = asOnlyAwards.Count > 0 ? submitted.AsOnlyBlocks : [],
        };
    }

    /// <summary>The registry is inferred afresh, without the awards, so that not even a qualification comes from one.</summary>
    private MarketState Submitted()
    {
        List<SentItem> submitted = [.. disclosure.Items.Where(item => !item.Id.Product.IsPosting)];
        var entries = new InferredRegistry(disclosure.Sightings, submitted).Entries;
        var registry = new Registry(entries.Select(entry => entry.Qse).Distinct(), entries.Select(entry => entry.Resource).OfType<Resource>());
        return new MarketState(rulebook, registry, new Snapshot(submitted.Select(ToItem).Concat(LoadPlans(registry))), rulebook.For(Day).Deadlines.DamCloses);
    }

    private IEnumerable<Item> Posted(Product product) => disclosure.Items.Where(item => item.Id.Product == product).Select(ToItem);

    /// <summary>A load's status is not published. It is taken to be available in each hour for which it has limits.</summary>
    private IEnumerable<Item> LoadPlans(Registry registry) =>
        from limits in disclosure.LoadLimits.Select(ToItem)
        from load in new[] { registry.On(limits.Id.Day).Find(limits.Id.Key[0]) }.OfType<Resource>()
        let status = ResourceStatus.For(load, rulebook.For(Day)).First(status => status.IsOnLine)
        select new Item(limits.Id with { Qse = load.Qse }, [.. limits.Rows.Select(row => row.With((Cop.Status, status.Code)))]);
}
