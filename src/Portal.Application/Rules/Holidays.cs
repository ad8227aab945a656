namespace Portal.Application.Rules;

/// <param name="Date">The day.</param>
/// <param name="Name">What it is called.</param>
/// <param name="IsKept">False for a standard holiday that staff made an ordinary day.</param>
public sealed record Holiday(LocalDate Date, string Name, bool IsKept);

/// <summary>The days that are not Business Days. Only future ones change, since deadlines already met were counted on the rest.</summary>
[UseCase]
public sealed class Holidays(Store store)
{
    public const int LongestName = 100;

    public async Task<IReadOnlyList<Holiday>> Of(int year)
    {
        var (first, last) = (new LocalDate(year, 1, 1), new LocalDate(year, 12, 31));
        var edits = await store.Read(db => db.Set<HolidayRecord>().Where(edit => edit.Date >= first && edit.Date <= last).ToDictionaryAsync(edit => edit.Date));
        return [.. new DateInterval(first, last).Select(date => On(date, edits.GetValueOrDefault(date))).OfType<Holiday>()];
    }

    public Task Add(Actor actor, LocalDate date, string name) => Edit(actor, date, standing =>
    {
        if (standing is { IsKept: true })
            throw new RefusedException($"{new OperatingDay(date)} is already a holiday: {standing.Name}.");
        if (standing is null && date.DayOfWeek is IsoDayOfWeek.Saturday or IsoDayOfWeek.Sunday)
            throw new RefusedException($"{new OperatingDay(date)} is a {date.DayOfWeek}, which is never a Business Day. Choose a weekday.");
        if (name.Trim().Length is 0 or > LongestName)
            throw new RefusedException($"Give the holiday a name of at most {LongestName} characters.");
        return new Holiday(date, name.Trim(), IsKept: true);
    });

    public Task Remove(Actor actor, LocalDate date) => Edit(actor, date, standing =>
        standing is { IsKept: true } ? standing with { IsKept = false } : throw new RefusedException($"{new OperatingDay(date)} is not a holiday."));

    private static Holiday? On(LocalDate date, HolidayRecord? edit) =>
        edit is { IsHoliday: true } ? new Holiday(date, edit.Name, IsKept: true)
        : BusinessCalendar.StandardHoliday(date) is { } name ? new Holiday(date, name, IsKept: edit is null)
        : null;

    private Task Edit(Actor actor, LocalDate date, Func<Holiday?, Holiday> decide)
    {
        actor.MustBeStaff();
        return store.Write(actor, async change =>
        {
            if (OperatingDay.Of(change.Now) is var today && date <= today.Date)
                throw new RefusedException($"Only future days can change. Choose one from {today.Next} on.");

            var record = await change.Db.Set<HolidayRecord>().FindAsync(date);
            var holiday = decide(On(date, record));
            record ??= change.Db.Add(new HolidayRecord { Date = date, IsHoliday = holiday.IsKept, Name = holiday.Name }).Entity;
            (record.IsHoliday, record.Name) = (holiday.IsKept, holiday.Name);
            change.Audit("rulebook.holiday", QseCode.None, $"{new OperatingDay(date)} {holiday.Name}: {(holiday.IsKept ? "a holiday" : "no longer a holiday")}.");
            await ReferenceData.Changed(change);
        });
    }
}
