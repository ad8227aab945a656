namespace Portal.Market.Postings;

/// <summary>
/// Staff's word that all of a kind of Real-Time data is in for an hour, so that whoever has none had none.
/// Without it only a posted zero is zero.
/// </summary>
public sealed class RealTimeCompleteness : Product
{
    private static readonly ColumnSet Set = new();

    public static readonly IReadOnlyDictionary<IntervalPosting, Column> Flags = new Dictionary<IntervalPosting, Column>
    {
        [MeteredLoad.Product] = Set.Flag("Load Complete", "Load"),
        [MeteredGeneration.Product] = Set.Flag("Generation Complete", "Generation"),
        [RealTimeAwards.Product] = Set.Flag("AS Awards Complete", "AS awards"),
        [Telemetry.Product] = Set.Flag("Telemetry Complete", "Telemetry"),
    };

    public static readonly RealTimeCompleteness Product = new();

    private RealTimeCompleteness()
        : base("rt-complete", "Real-Time data complete", Audience.PostedToAll, Set)
    {
    }

    public override string Purpose => "Y says that all of an hour's meters, awards or telemetry are loaded: a QSE or Resource with none then counts as zero.";

    public override string Section => "9.5.3";

    public static ItemId On(OperatingDay day) => new(Product, QseCode.None, ItemKey.None, day);

    /// <summary>Says that everything is in for the whole day.</summary>
    public static SentItem WholeDay(OperatingDay day) =>
        new(On(day), [.. day.Hours.Select(hour => Product.Row(hour, [.. Flags.Values.Select(flag => (flag, Cell.Of("Y")))]))]);

    /// <summary>The hours that are not known: the item lacks an interval, and its posting is not said to be complete.</summary>
    public static IReadOnlyList<Hour> UnknownHours(Book book, IntervalPosting posting, Item item)
    {
        var complete = book[On(item.Id.Day)];
        return [.. item.Id.Day.Hours.Where(hour => !posting.IsWhole(item[hour]) && complete[hour]?.IsSet(Flags[posting]) != true)];
    }
}
