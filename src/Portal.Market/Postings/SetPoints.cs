namespace Portal.Market.Postings;

/// <summary>What a Resource was told to do, in its <see cref="IntervalPosting.Intervals"/>, and what it did.</summary>
public sealed class SetPoints : IntervalPosting
{
    private const string LeaveBlank = "Leave it blank.";

    private static readonly Rule Dispatched = new(
        "set-points.resource-kind", "6.6.5.1(1)", "Set points are of a Generation Resource, an ESR or a Controllable Load Resource.");

    private static readonly Rule Sign = new("set-points.negative", Rule.PortalsOwn, "Only an ESR has a negative set point.");
    private static readonly Rule Located = new(
        "set-points.settlement-point", "6.6.5.2(2)", "A deviation is priced at its Resource's Settlement Point.");
    private static readonly Rule Applies = new(
        "set-points.exemption", "6.6.5.6", "An exemption is one that the kind of Resource can have.");
    private static readonly Rule Grouped = new("set-points.irr-group", "6.6.5.4(3)", "An IRR Group is of one or more IRRs.");

    private static readonly Dictionary<string, Func<Resource, bool>> Exemptions = new()
    {
        ["RMR"] = _ => true,
        ["EMERGENCY"] = _ => true,
        ["CFC"] = _ => true,
        ["ONTEST"] = resource => !resource.IsLoad,
        ["STARTUP"] = resource => resource.Kind == ResourceKind.Generation,
        ["QF"] = resource => resource.Kind == ResourceKind.Generation,
        ["QSGR"] = resource => resource.Is(ResourceTraits.QSGR),
        ["SNAPSHOT"] = resource => resource.IsLoad,
        ["OUTL"] = resource => resource.IsLoad,
    };

    private static readonly ColumnSet Set = ByInterval("Set Point", Measure.FineMw, required: true, label: "Set point");

    /// <summary>Average telemetered generation, or a load's consumption.</summary>
    public static readonly IReadOnlyList<Column> Output =
        Each(n => Set.Number($"Interval {n} Telemetered MW", Measure.FineMw, $"Actual {n}", required: true));

    public static readonly IReadOnlyList<Column> Lsl = Each(n => Set.Number($"Interval {n} Telemetered LSL", Measure.FineMw, $"LSL {n}"));

    /// <summary>An IRR was held below its HDL, or told not to exceed its Base Point, in every SCED run of the interval.</summary>
    public static readonly IReadOnlyList<Column> Curtailed = Each(n => Set.Flag($"Interval {n} Curtailed", $"Curtailed {n}"));

    public static readonly IReadOnlyList<Column> Exemption =
        Each(n => Set.Code($"Interval {n} Exemption", [.. Exemptions.Keys], $"Exempt {n}"));

    public static readonly Column GroupSize = Set.Number("IRRs in Group", new Measure("units", 0), "Group size");

    public static readonly SetPoints Product = new();

    private SetPoints()
        : base("set-points", "Set points", Audience.PostedToQse, Set, KeyColumn.Resource)
    {
    }

    public override string Purpose =>
        "A Resource's average set point and telemetered MW in each 15 minutes, and what exempts it. An hour with none is not charged.";

    public override string Section => "6.6.5";

    public override Revision Since => Revision.RtcB;

    public override bool Suits(Resource resource) => resource.Kind != ResourceKind.NonControllableLoad;

    public override bool Offers(Column column, ItemId id, Resource? resource, DayRules rules) => resource is null || IsOf(column, resource);

    public override IReadOnlyList<string> Suggests(Column column, Resource? resource, DayRules rules) =>
        resource is not null && Exemption.Contains(column) ? ExemptionsOf(resource) : base.Suggests(column, resource, rules);

    internal override IEnumerable<Finding> Check(ItemCheck check)
    {
        if (check.Resource is not { } resource || check.Hours is not [var first, ..])
            return [];
        if (!Suits(resource))
        {
            var fault = Dispatched.Error($"{resource.Name} is a Load Resource that SCED does not dispatch.", "Leave it out.");
            return [fault with { Field = KeyColumn.Resource.Name, Value = resource.Name }];
        }

        var findings = check.Hours.SelectMany(row => CheckValues(row, resource).Concat(CheckExemptions(row, resource)));
        if (resource.SettlementPoint is not null)
            return findings;
        var unpriced = Located.Warning($"{resource.Name} has no Settlement Point to price a deviation at.", "Register one.");
        return findings.Append(unpriced.At(first, Intervals[0]));
    }

    private static Column[] Each(Func<int, Column> column) => [.. Enumerable.Range(1, Settlement.Place.IntervalsAnHour).Select(column)];

    private static string[] ExemptionsOf(Resource resource) => [.. Exemptions.Where(each => each.Value(resource)).Select(each => each.Key)];

    private static bool IsOf(Column column, Resource resource) =>
        column == GroupSize || Curtailed.Contains(column) ? resource.IsIntermittent : !Lsl.Contains(column) || !resource.IsLoad;

    private static IEnumerable<Finding> CheckExemptions(HourRow row, Resource resource)
    {
        foreach (var column in Exemption)
        {
            if (row.Text(column) is { } code && Exemptions.TryGetValue(code, out var suits) && !suits(resource))
            {
                var fix = $"Use {Say.Either(ExemptionsOf(resource))}.";
                yield return Applies.Error($"{code} does not exempt {resource.Name}.", fix).At(row, column);
            }
        }

        foreach (var column in Curtailed.Where(column => row.IsSet(column) && !resource.IsIntermittent))
            yield return Applies.Error($"{resource.Name} is not an IRR, so curtailment does not matter.", LeaveBlank).At(row, column);
        foreach (var column in Lsl.Where(column => row.Number(column) is not null && resource.IsLoad))
            yield return Applies.Error($"{resource.Name} is a load, which no LSL exempts.", LeaveBlank).At(row, column);
    }

    private IEnumerable<Finding> CheckValues(HourRow row, Resource resource)
    {
        foreach (var column in Intervals.Where(column => row.Number(column) < 0 && resource.Kind != ResourceKind.Storage))
        {
            var fix = resource.IsLoad ? "Post consumption as a positive number." : "Post 0 or more.";
            yield return Sign.Error($"{row[column]} MW is negative, and {resource.Name} is not an ESR.", fix).At(row, column, 0);
        }

        if (row.Number(GroupSize) is not null && !resource.IsIntermittent)
            yield return Grouped.Error($"{resource.Name} is not an IRR.", LeaveBlank).At(row, GroupSize);
        else if (row.Number(GroupSize) < 1)
            yield return Grouped.Error($"A group cannot have {row[GroupSize]} IRRs.", "Give their number.").At(row, GroupSize, 1);
    }
}
