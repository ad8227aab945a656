namespace Portal.Market.Postings;

/// <summary>A QSE's part of the market's load in each hour. <see cref="DayShares"/> finds those that apply to a day.</summary>
public sealed class LoadRatioShares : Product
{
    private static readonly ColumnSet Set = new();

    private static readonly Rule Range = new("share.range", "6.6.2.4", "A load ratio share is from 0 to 1.");

    public static readonly Column Share = Set.Number(
        "Load Ratio Share", new Measure("of 1", 10), "Share", required: true, aliases: ["Hourly Load Ratio Share", "HLRS", "LRS"]);

    public static readonly LoadRatioShares Product = new();

    private LoadRatioShares()
        : base("load-ratio-shares", "Load ratio shares", Audience.PostedToQse, Set)
    {
    }

    public override string Purpose => "Each QSE's part of the market's load, from 0 to 1. A day with none takes those of the latest same weekday.";

    public override string Section => "6.6.2.4";

    public override int Rank => 2;

    internal override IEnumerable<Finding> Check(ItemCheck check) =>
        from row in check.Hours
        let share = row.Number(Share)
        where share is < 0 or > 1
        select Range.Error(
            $"{row[Share]} is not a share from 0 to 1.",
            share is > 1 and <= 100 ? $"If it is a percentage, give {Cell.Of(share / 100)}." : "Give a fraction from 0 to 1.").At(row, Share, share < 0 ? 0 : 1);
}
