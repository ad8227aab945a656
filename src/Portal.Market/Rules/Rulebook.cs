using System.Collections.Concurrent;

namespace Portal.Market.Rules;

/// <summary>The dated rules of one market: its profile and the changes its staff made.</summary>
public sealed class Rulebook(Profile profile, IReadOnlyList<ParameterChange> changes, IReadOnlyDictionary<LocalDate, bool> holidayEdits)
{
    private readonly ConcurrentDictionary<OperatingDay, DayRules> days = new();

    public Rulebook(Profile profile = Profile.Proposed, params IReadOnlyList<ParameterChange> changes)
        : this(profile, changes, new Dictionary<LocalDate, bool>())
    {
    }

    public Profile Profile => profile;

    /// <summary>In the order made: of two changes from one day, the later stands.</summary>
    public IReadOnlyList<ParameterChange> Changes => changes;

    public BusinessCalendar BusinessDays { get; } = BusinessCalendar.Market(holidayEdits);

    public DayRules For(OperatingDay day) => days.GetOrAdd(day, static (day, rulebook) => new DayRules(rulebook, day), this);
}
