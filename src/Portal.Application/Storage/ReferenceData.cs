using Portal.Application.FirmFuel.Season;
using Portal.Application.Registration;
using Portal.Application.Rules;

namespace Portal.Application.Storage;

/// <summary>The rulebook and the registry, which every check reads and few writes change. They are kept until the database's stamp moves.</summary>
[UseCase]
public sealed class ReferenceData(PortalOptions options, Store store)
{
    private const string StampSetting = "reference-stamp";

    private Loaded? loaded;

    /// <summary>The rules are public.</summary>
    public async Task<Rulebook> Rulebook() => (await store.Read(Read)).Rulebook;

    internal static Task Changed(Change change)
    {
        change.Signal(Signal.Reference);
        return Setting.Put(change.Db, StampSetting, $"{Guid.NewGuid():N}");
    }

    internal async Task<Loaded> Read(PortalDbContext db)
    {
        var stamp = await Setting.Get(db, StampSetting);
        return loaded is { } kept && kept.Stamp == stamp ? kept : loaded = new Loaded(stamp, await ReadRulebook(db), await ReadRegistry(db));
    }

    private static async Task<Registry> ReadRegistry(PortalDbContext db) => new(
        await db.Set<QseRecord>().Select(qse => new Qse(qse.Code, qse.Name) { Duns = qse.Duns }).ToListAsync(),
        (await db.Set<RegistrationRecord>().AsNoTracking().OrderBy(record => record.Id).ToListAsync()).Select(record => record.Read()),
        await FfssSeasonRecord.All(db),
        await db.Set<PointRecord>().Select(point => new SettlementPoint(point.Name, point.Source)).ToListAsync());

    private async Task<Rulebook> ReadRulebook(PortalDbContext db)
    {
        var changes = await db.Set<ParameterChangeRecord>().AsNoTracking().OrderBy(change => change.Id).ToListAsync();
        return new Rulebook(
            options.Profile,
            [.. from change in changes from parameter in Parameter.All where parameter.Id == change.Parameter select new ParameterChange(parameter, change.From, change.Value)],
            await db.Set<HolidayRecord>().AsNoTracking().ToDictionaryAsync(holiday => holiday.Date, holiday => holiday.IsHoliday));
    }

    internal sealed record Loaded(string? Stamp, Rulebook Rulebook, Registry Registry);
}
