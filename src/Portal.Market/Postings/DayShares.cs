namespace Portal.Market.Postings;

/// <summary>A load ratio share, and the day for which it was posted.</summary>
public readonly record struct PostedShare(decimal Value, OperatingDay From);

/// <summary>The load ratio shares that apply to a day: each QSE's own for that day, else those of the same hour on its latest same weekday.</summary>
public sealed class DayShares
{
    public static readonly Parameter LookBack = new(
        "share.look-back", "Oldest load ratio share that an obligation may use", 364, ParameterUnit.Days, "4.2.1.2")
    { Provenance = Provenance.OurChoice };

    // Room for the rounding of each QSE's share, and little more.
    private const decimal Tolerance = 0.0001m;

    private readonly Dictionary<(QseCode Qse, Hour Hour), PostedShare> shares = [];
    private readonly Registry registry;

    private DayShares(OperatingDay day, Registry registry) => (Day, this.registry) = (day, registry);

    public OperatingDay Day { get; }

    /// <summary>The registered QSEs that have no share in some hour.</summary>
    public IReadOnlyList<QseCode> Lacking => [.. registry.Qses.Select(qse => qse.Code).Where(qse => Day.Hours.Any(hour => this[qse, hour] is null))];

    /// <summary>The hours in which there are shares that do not add up to 1, with what they add up to.</summary>
    public IReadOnlyList<(Hour Hour, decimal Total)> Unbalanced =>
    [
        .. from share in shares
           group share.Value.Value by share.Key.Hour into hour
           let total = hour.Sum()
           where Math.Abs(total - 1) > Tolerance
           orderby hour.Key
           select (hour.Key, total),
    ];

    /// <summary>Null when none is posted, which is not a share of zero.</summary>
    public PostedShare? this[QseCode qse, Hour hour] => shares.TryGetValue((qse, hour), out var share) ? share : null;

    public static DayShares Of(OperatingDay day, MarketState market)
    {
        var found = new DayShares(day, market.Registry);
        var (wanted, oldest) = (market.Registry.Qses.Count * day.Hours.Length, day.Plus(-(int)market.Rulebook.For(day)[LookBack]));
        for (var source = day; source >= oldest && found.shares.Count < wanted; source = source.Plus(-7))
        {
            foreach (var posted in market.Book.All(LoadRatioShares.Product, source).Where(item => market.Registry.Find(item.Id.Qse) is not null))
                found.Add(posted);
        }

        return found;
    }

    private void Add(Item posted)
    {
        foreach (var row in posted.MovedTo(posted.Id with { Day = Day }).Rows)
        {
            if (row.Number(LoadRatioShares.Share) is { } share)
                shares.TryAdd((posted.Id.Qse, row.Hour), new PostedShare(share, posted.Id.Day));
        }
    }
}
