using Microsoft.Extensions.DependencyInjection;
using Portal.Application;
using Portal.Application.Demo;
using Portal.Application.Registration;
using Portal.Application.Storage;
using Portal.Application.Timeline;

namespace Portal.Tests.Demo;

public sealed class DemoMarketTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();
    private readonly PracticeClock wall = new(Instant.FromUtc(2030, 1, 1, 0, 0));
    private readonly PracticeClock clock = new(default);

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public async Task The_clock_runs_and_resumes_where_it_was_saved_without_seeding_again()
    {
        await using (var first = await Started())
        {
            wall.Set(wall.GetCurrentInstant() + Duration.FromMinutes(20));
            await first.GetRequiredService<DemoMarket>().SavePosition();
        }

        wall.Set(wall.GetCurrentInstant() + Duration.FromDays(3));
        await using var second = await Started(new Scene(_ => throw new InvalidOperationException("Seeded again.")));

        Assert.Equal("2026-12-15 08:20", clock.GetCurrentInstant().ToMinute());
    }

    [Fact]
    public async Task The_clock_never_resumes_before_the_last_stored_change()
    {
        await using (var first = await Started())
        {
            wall.Set(wall.GetCurrentInstant() + Duration.FromMinutes(7));
            await Register(first, "QLATE");
        }

        await using var second = await Started();

        Assert.Equal("2026-12-15 08:07", clock.GetCurrentInstant().ToMinute());
    }

    [Fact]
    public async Task An_interrupted_seed_starts_over()
    {
        await Assert.ThrowsAsync<TimeoutException>(() => Started(new Scene(async services =>
        {
            await Register(services, "QHALF");
            throw new TimeoutException();
        })));

        await using var portal = await Started(new Scene(services => Register(services, "QWHOLE")));

        Assert.Equal("QWHOLE", Assert.Single((await portal.GetRequiredService<Registrar>().Read(DemoCast.Staff)).Qses).Code.ToString());
    }

    [Fact]
    public async Task A_real_market_is_neither_seeded_nor_moved()
    {
        await using var portal = await Open();
        await Register(portal, "QREAL");
        var demo = portal.GetRequiredService<DemoMarket>();

        Assert.Contains("real market", (await Assert.ThrowsAsync<RefusedException>(() => demo.Start(wall))).Message);
        await Assert.ThrowsAsync<RefusedException>(() => demo.MoveTo(DemoCast.Staff, clock.GetCurrentInstant() + Duration.FromHours(1)));
        Assert.False(await demo.IsDemo());
        Assert.Single((await portal.GetRequiredService<Registrar>().Read(DemoCast.Staff)).Qses);
    }

    [Fact]
    public async Task Moving_forward_tells_open_pages()
    {
        await using var portal = await Started();
        var raised = new List<Signal>();
        portal.GetRequiredService<Signals>().Raised += raised.AddRange;

        await portal.GetRequiredService<DemoMarket>().MoveTo(DemoCast.Submitter(DemoCast.Pecan), DemoMarket.Opening + Duration.FromHours(2));

        Assert.Equal("2026-12-15 10:00", clock.GetCurrentInstant().ToMinute());
        Assert.Equal(new Signal(Signal.Clock), raised[^1]);
        Assert.Contains(await portal.GetRequiredService<TimelineConsole>().Of(DemoCast.Staff, DemoScene.Tomorrow), step => step is { Step: "dam-close", State: StepState.Done });
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(0)]
    [InlineData(201)]
    public async Task The_clock_moves_neither_back_nor_by_years(int days)
    {
        await using var portal = await Started();

        await Assert.ThrowsAsync<RefusedException>(() => portal.GetRequiredService<DemoMarket>().MoveTo(DemoCast.Staff, DemoMarket.Opening + Duration.FromDays(days)));

        Assert.Equal(DemoMarket.Opening, clock.GetCurrentInstant());
    }

    private static async Task Register(IServiceProvider services, string qse) =>
        await services.GetRequiredService<Registrar>().Save(DemoCast.Staff, [new RegistryEntry(new Qse(new QseCode(qse)))]);

    private async Task<ServiceProvider> Open(params Scene[] scenes)
    {
        var portal = new ServiceCollection().AddPortal(new PortalOptions { DataFolder = folder.FullName }, clock)
            .AddSingleton(services => ActivatorUtilities.CreateInstance<DemoDirector>(services, scenes.AsEnumerable<DemoScene>()))
            .BuildServiceProvider();
        Array.ForEach(scenes, scene => scene.Services = portal);
        await portal.GetRequiredService<Database>().Open();
        return portal;
    }

    private async Task<ServiceProvider> Started(params Scene[] scenes)
    {
        var portal = await Open(scenes);
        await portal.GetRequiredService<DemoMarket>().Start(wall);
        return portal;
    }

    private sealed class Scene(Func<IServiceProvider, Task> play) : DemoScene
    {
        public IServiceProvider Services { get; set; }

        public override IEnumerable<Cue> Cues() => [new(DemoMarket.Opening - Duration.FromDays(1), () => play(Services))];
    }
}
