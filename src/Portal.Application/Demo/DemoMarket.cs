using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using NodaTime.Text;
using Portal.Application.Audit;

namespace Portal.Application.Demo;

/// <summary>The fictional market and its practice clock.</summary>
[UseCase]
public sealed partial class DemoMarket(IServiceProvider services, Store store, IClock clock, ILogger<DemoMarket> log) : IDisposable
{
    private const string DemoSetting = "demo";

    // Written last by the seed, so a demo without it was interrupted.
    private const string ClockSetting = "demo-clock";

    private static readonly Duration LongestMove = Duration.FromDays(200);

    private readonly PeriodicTimer saves = new(TimeSpan.FromSeconds(15));
    private Task? saving;

    public static Instant Opening { get; } = Central.At(new LocalDate(2026, 12, 15), new LocalTime(8, 0));

    /// <summary>Where the practice clock was last sent. Days that it has only passed through get a quicker DAM.</summary>
    internal Instant? MovingTo { get; private set; }

    private DemoDirector Director => services.GetRequiredService<DemoDirector>();

    public Task<bool> IsDemo() => store.Read(IsDemo);

    /// <summary>Seeds an empty database or resumes a demo's, and sets the clock running. A real market's database is refused.</summary>
    public Task Start() => Start(SystemClock.Instance);

    /// <summary>Forward only: what was received cannot come to lie in the future.</summary>
    public async Task MoveTo(Actor actor, Instant instant)
    {
        if (clock is not PracticeClock practice || await store.Read(db => Setting.Get(db, ClockSetting)) is null)
            throw new RefusedException("Only the demo's clock can be moved.");

        var now = practice.GetCurrentInstant();
        if (instant <= now)
            throw new RefusedException($"The practice clock only moves forward. Choose a time after {now.ToMinute()}.");
        if (instant - now > LongestMove)
            throw new RefusedException($"The practice clock moves at most {LongestMove.Days} days at a time. Choose a time before {(now + LongestMove).ToMinute()}.");

        MovingTo = instant;
        await Director.PlayUntil(practice, instant);
        await store.Write(actor, change =>
        {
            change.Audit("demo.clock", QseCode.None, $"Moved from {now.ToSecond()} to {instant.ToSecond()}.");
            change.Signal(Signal.Clock);
            return SavePosition(change, change.Now);
        });
    }

    public void Dispose() => saves.Dispose();

    internal static async Task<bool> IsDemo(PortalDbContext db) => await Setting.Get(db, DemoSetting) is not null;

    internal async Task Start(IClock pace)
    {
        var practice = clock as PracticeClock ?? throw new InvalidOperationException("The demo needs a practice clock.");
        practice.Set(await store.Read(StoppedAt) ?? await Seed(practice));
        practice.RunWith(pace);
        saving ??= KeepGoing(practice);
    }

    internal Task SavePosition() => store.Write(Actor.Operator, change => SavePosition(change, clock.GetCurrentInstant()));

    private static Task SavePosition(Change change, Instant position) => Setting.Put(change.Db, ClockSetting, InstantPattern.ExtendedIso.Format(position));

    private static async Task<Instant?> StoppedAt(PortalDbContext db)
    {
        if (await Setting.Get(db, ClockSetting) is not { } saved)
            return null;
        var lastChange = await db.Set<AuditRecord>().OrderByDescending(record => record.At).Select(record => record.At).FirstOrDefaultAsync();
        return Instant.Max(InstantPattern.ExtendedIso.Parse(saved).Value, lastChange);
    }

    private static async Task<bool> Empty(PortalDbContext db)
    {
        await db.Database.MigrateAsync(Migration.InitialDatabase);
        await db.Database.MigrateAsync();
        return true;
    }

    private async Task<Instant> Seed(PracticeClock practice)
    {
        if (await IsDemo())
            await store.Read(Empty);
        else if (await store.Read(async db => await db.Set<AuditRecord>().AnyAsync() || await db.Users.AnyAsync()))
            throw new RefusedException("This data folder holds a real market, which the demo will not touch. Give the demo a folder of its own with --data.");

        await store.Write(Actor.Operator, change => Setting.Put(change.Db, DemoSetting, "yes"));
        practice.Set(Director.FirstCue);
        await Director.PlayUntil(practice, Opening);
        await store.Write(Actor.Operator, change => SavePosition(change, Opening));
        return Opening;
    }

    private async Task KeepGoing(PracticeClock practice)
    {
        while (await saves.WaitForNextTickAsync())
        {
            try
            {
                await Director.PlayUntil(practice, practice.GetCurrentInstant());
                await SavePosition();
            }
            catch (RefusedException failure)
            {
                PositionNotSaved(failure);
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "The practice clock's position was not saved; it will be tried again.")]
    private partial void PositionNotSaved(Exception failure);
}
