using Portal.Market.DayAhead;
using Portal.Market.DayAhead.Publishing;
using Portal.Market.Offers;
using Portal.Market.Plans;
using Portal.Market.Postings;

namespace Portal.Market.Settlement.DayAhead;

/// <summary>A Generation Resource or a train that the DAM committed, and what its telemetry makes it eligible for (4.6.2.3). Null is not known.</summary>
internal sealed class CommittedUnit
{
    private const int MinutesAnHour = 60;
    private const int LeastMinutesOff = 5;
    private const int LeastMinutesOn = 1;

    private static readonly LocalTime AdjustmentPeriodBegins = new(18, 0);

    private readonly IReadOnlyList<Resource> members;
    private readonly DayRules rules;
    private readonly Book book;
    private readonly Registry registry;
    private readonly InitialState midnight;

    private CommittedUnit(IReadOnlyList<Resource> members, DayRules rules, MarketState market)
    {
        (this.members, this.rules, book, registry) = (members, rules, market.Book, market.Registry);
        midnight = InitialState.Of(members[0], rules.Day, market);
        Periods = PeriodsOf(rules.Day, IsDamCommitted);
    }

    /// <summary>Runs of consecutive committed hours, each hour with the configuration that was committed.</summary>
    public IReadOnlyList<IReadOnlyList<CommittedHour>> Periods { get; }

    public IReadOnlyList<Resource> Members => members;

    /// <summary>It reads offers and plans as they stood at the DAM's close: later ones count for Real-Time only.</summary>
    public static IEnumerable<CommittedUnit> All(MarketState market, DayRules rules)
    {
        var close = rules.Deadlines.DamCloses;
        var closed = market with { Book = new ClosedBook(market.Book.Before(close).ActiveAt(close), market.Book) };
        return from awards in market.Book.All(ResourceAwards.Product, rules.Day)
               where awards.Rows.Any(row => row.IsSet(ResourceAwards.Committed))
               let resource = market.Registry.ResourceOf(awards.Id)
               where resource is { Kind: ResourceKind.Generation }
               group resource by (resource.Qse, resource.Train, resource.Train is null ? resource.Name : null) into unit
               select new CommittedUnit([.. market.Registry.On(rules.Day).TrainOf(unit.First()).DefaultIfEmpty(unit.First())], rules, closed);
    }

    public HourRow? Row(Product product, CommittedHour at) => Row(product, at.Resource, rules.Day, at.Hour);

    /// <summary>The startup offer that the DAM weighed.</summary>
    public decimal? StartupOffer(CommittedHour at) => Row(EnergyOffer.Product, at) is { } offer
        ? DamUnits.StartupOffer(offer, midnight.IsTrainOn ? 0 : midnight.Hours + rules.Day.IndexOf(at.Hour), rules) ?? 0
        : null;

    /// <summary>Paragraph (3).</summary>
    public bool? Ran(Hour hour) => Ran(rules.Day.StartOf(hour));

    /// <summary>Paragraphs (1) and (2), for each period in turn.</summary>
    public IEnumerable<bool?> StartsEligible()
    {
        // Time off-line before a start that was already paid for cannot earn another.
        var yesterday = rules.Day.Previous;
        var unspent = yesterday.At(AdjustmentPeriodBegins);
        if (PeriodsOf(yesterday, WasCalledOn) is [.., var last] && StartedBy(last, yesterday) is { } earlier)
            unspent = Instant.Max(unspent, earlier);

        foreach (var period in Periods)
        {
            var eligible = !FollowsSelfCommitment(period[0].Hour) & WasOff(unspent, rules.Deadlines.AdjustmentEnds(period[0].Hour))
                & period.Select(each => Ran(each.Hour)).Aggregate((any, ran) => any | ran);
            if (eligible != false)
                unspent = StartedBy(period, rules.Day) ?? unspent;
            yield return eligible;
        }
    }

    private bool FollowsSelfCommitment(Hour first) =>
        IsSelfCommitted(first) || (rules.Day.IndexOf(first) is > 0 and var index ? IsSelfCommitted(rules.Day.Hours[index - 1]) : midnight.IsTrainOn);

    /// <summary>Planned on-line, with no startup or minimum-energy offer for the DAM to decide on.</summary>
    private bool IsSelfCommitted(Hour hour) => members.Any(member =>
        Row(Cop.Product, member, rules.Day, hour) is { } plan && new CopHour(plan).Status?.Availability == Availability.OnLine
        && (Row(EnergyOffer.Product, member, rules.Day, hour) is not { } offer || (DamUnits.StartupOffer(offer, 0, rules) ?? offer.Number(EnergyOffer.MinEnergy)) is null));

    private bool? WasOff(Instant from, Instant until)
    {
        List<decimal?> minutes = [];
        for (var start = from; start < until; start += Duration.FromHours(1))
            minutes.Add(MinutesAnHour - MinutesOnLine(start));
        return minutes.Sum() >= LeastMinutesOff ? true : minutes.Contains(null) ? null : false;
    }

    /// <summary>The end of the period's first hour on-line.</summary>
    private Instant? StartedBy(IReadOnlyList<CommittedHour> period, OperatingDay day) =>
        period.Select(each => day.StartOf(each.Hour)).Where(start => Ran(start) == true).Select(start => (Instant?)start + Duration.FromHours(1)).FirstOrDefault();

    private bool? Ran(Instant start) => MinutesOnLine(start) is { } minutes ? minutes >= LeastMinutesOn : null;

    /// <summary>A train is on-line in whichever configuration.</summary>
    private decimal? MinutesOnLine(Instant start)
    {
        var day = OperatingDay.Of(start);
        List<HourRow> rows = [.. members.Select(member => Row(Telemetry.Product, member, day, day.HourAt(start))).OfType<HourRow>()];
        var isComplete = book[RealTimeCompleteness.On(day)][day.HourAt(start)]?.IsSet(RealTimeCompleteness.Flags[Telemetry.Product]) == true;
        return !rows.Exists(Telemetry.Product.IsWhole) && !isComplete ? null : Math.Min(rows.Sum(Telemetry.MinutesOnline), MinutesAnHour);
    }

    private List<IReadOnlyList<CommittedHour>> PeriodsOf(OperatingDay day, Func<Resource, OperatingDay, Hour, bool> isCommitted) =>
    [
        .. day.Hours
            .SelectMany(hour => members.Where(member => isCommitted(member, day, hour)).Take(1), (hour, member) => new CommittedHour(hour, member))
            .Index()
            .GroupBy(each => day.IndexOf(each.Item.Hour) - each.Index, (_, run) => run.Select(each => each.Item).ToList()),
    ];

    private bool IsDamCommitted(Resource member, OperatingDay day, Hour hour) => Row(ResourceAwards.Product, member, day, hour)?.IsSet(ResourceAwards.Committed) == true;

    /// <summary>By the DAM, by RUC or for DRRS.</summary>
    private bool WasCalledOn(Resource member, OperatingDay day, Hour hour) => IsDamCommitted(member, day, hour) || Row(RucCommitments.Product, member, day, hour) is not null;

    private HourRow? Row(Product product, Resource resource, OperatingDay day, Hour hour) => book[registry.ItemOf(product, resource, day)][hour];
}

internal sealed record CommittedHour(Hour Hour, Resource Resource);
