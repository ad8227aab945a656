namespace Portal.Market.Rules;

/// <summary>The rules that govern one Operating Day.</summary>
public sealed class DayRules
{
    private readonly Dictionary<string, decimal> changed = [];

    internal DayRules(Rulebook rulebook, OperatingDay day)
    {
        (Rulebook, Day) = (rulebook, day);
        foreach (var change in rulebook.Changes.Where(change => change.From <= day).OrderBy(change => change.From))
            changed[change.Parameter.Id] = change.Value;
        IsRtcB = Has(Revision.RtcB);
        HasDrrs = Has(Revision.Nprr1235);
        Deadlines = new Deadlines(this);
    }

    public Rulebook Rulebook { get; }

    public OperatingDay Day { get; }

    public Deadlines Deadlines { get; }

    public bool IsRtcB { get; }

    public bool HasDrrs { get; }

    /// <summary>The services that exist on this day.</summary>
    public IEnumerable<Service> Services => Enum.GetValues<Service>().Where(service => service != Service.Drrs || HasDrrs);

    public decimal this[Parameter parameter] =>
        changed.TryGetValue(parameter.Id, out var value) ? value
        : Rulebook.Profile == Profile.Adopted && parameter.Adopted is { } adopted ? adopted
        : IsRtcB && parameter.UnderRtcB is { } later ? later
        : parameter.DefaultOn(Day);

    /// <summary>A percentage as a fraction.</summary>
    public decimal Share(Parameter percentage) => this[percentage] / 100;

    public bool Has(Revision revision) => revision.IsIn(Rulebook.Profile) && Day >= revision.From;
}
