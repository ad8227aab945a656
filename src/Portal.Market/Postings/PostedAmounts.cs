using Portal.Market.Settlement;
using Portal.Market.Settlement.Posted;

namespace Portal.Market.Postings;

/// <summary>One QSE's day of a charge type that the portal does not calculate, worked out elsewhere.</summary>
public sealed class PostedAmounts : Product
{
    private static readonly Rule Period = new(
        "posted-amounts.period", "9.2.2(7), 9.5.2(8)",
        "An amount is posted for the interval, hour or day by which its charge type is settled.");

    private static readonly Rule InForce = new(
        "posted-amounts.not-in-force", "9.5.3", "A charge type is posted only for a day that has it.");

    private static readonly ColumnSet Set = new();

    public static readonly KeyColumn ChargeType = new("Charge Type")
    {
        Codes = [.. PostedCharges.All.Select(charge => charge.Code).Order(StringComparer.Ordinal)],
        Describe = code => $"{code}: {Determinant.Get(code).Title}",
    };

    /// <summary>It goes in the day's first hour.</summary>
    public static readonly Column OfDay = Set.Number("Day Amount", Measure.Dollars, "Whole day");

    public static readonly Column OfHour = Set.Number("Hour Amount", Measure.Dollars, "Amount");

    public static readonly IReadOnlyList<Column> Intervals =
        [.. Enumerable.Range(1, Place.IntervalsAnHour).Select(n => Set.Number($"Interval {n} Amount", Measure.Dollars, $"Interval {n}"))];

    public static readonly Column Reason = Set.Words("Reason", "Reason", []);

    public static readonly PostedAmounts Product = new();

    private PostedAmounts()
        : base("posted-amounts", "Posted amounts", Audience.PostedToQse, Set, ChargeType)
    {
    }

    public override string Purpose =>
        "Dollars of a charge type that the portal does not calculate, to go on a QSE's statement as they are. Negative is paid to the QSE.";

    public override string Section => "9.5.3";

    public override bool Offers(Column column, ItemId id, Resource? resource, DayRules rules) =>
        column == Reason || ChargeOf(id) is not { } charge || ColumnsOf(charge).Contains(column);

    internal static IReadOnlyList<Column> ColumnsOf(Determinant charge) =>
        charge.Per.HasFlag(Per.Interval) ? Intervals : charge.Per.HasFlag(Per.Hour) ? [OfHour] : [OfDay];

    internal override IEnumerable<Finding> Check(ItemCheck check)
    {
        if (ChargeOf(check.Id) is not { } charge || check.Hours.Count == 0)
            return [];
        var isEnded = check.Rules.IsRtcB && PostedCharges.BeforeRtcB.Contains(charge);
        if (check.Rules.Has(charge.Since) && !isEnded)
            return check.Hours.SelectMany(row => CheckPeriod(row, charge, check.Id.Day));

        var fix = isEnded ? $"Post {SetPoints.Product.Title} instead." : "Check the date.";
        var fault = InForce.Error($"{charge} {(isEnded ? "ended" : "came")} with RTC+B, on {Revision.RtcB.From}.", fix);
        return [fault with { Field = ChargeType.Name, Value = charge.Code }];
    }

    private static Determinant? ChargeOf(ItemId id) => Determinant.Find(id.Key[0]) is { IsPosted: true } charge ? charge : null;

    private IEnumerable<Finding> CheckPeriod(HourRow row, Determinant charge, OperatingDay day)
    {
        var own = ColumnsOf(charge);
        var (period, fix) =
            own[0] == OfDay ? ("day", $"Put it under {OfDay.Name}, in hour ending {day.Hours[0]}.")
            : own[0] == OfHour ? ("hour", $"Put it under {OfHour.Name}.")
            : ("15-minute interval", $"Put it under {own[0].Name} to {own[^1].Name}.");

        List<Column> filled = [.. Columns.Where(column => column != Reason && !row[column].IsEmpty)];
        if (filled.Count == 0)
            yield return Period.Error("This hour has a reason and no amount.", fix).At(row, own[0]);
        foreach (var column in filled.Where(column => !own.Contains(column) || (column == OfDay && row.Hour != day.Hours[0])))
            yield return Period.Error($"{charge} ({charge.Title}) has one amount for each {period}.", fix).At(row, column);
    }
}
