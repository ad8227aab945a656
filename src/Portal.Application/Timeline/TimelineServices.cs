using Microsoft.Extensions.DependencyInjection;
using Portal.Application.DayAhead;
using Portal.Application.Outbox;
using Portal.Application.Storage.Postgres;
using Quartz;

namespace Portal.Application.Timeline;

public static class TimelineServices
{
    // A dead node's turn at the timeline passes to another after twice this.
    private static readonly TimeSpan CheckIn = TimeSpan.FromSeconds(4);

    // Quartz's own pauses, of 15 to 60 seconds, would each hold up the market's next step.
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(2);

    /// <summary>For a host that serves: commands and tests run steps only when they choose to.</summary>
    public static IServiceCollection AddTimeline(this IServiceCollection services, PortalOptions options)
    {
        if (options.UsesPostgres)
        {
            services.AddSingleton(provider => (PostgresEngine)provider.GetRequiredService<DatabaseEngine>());
            services.AddHostedService<FirstCookieKey>().AddHostedService<Watermark>().AddHostedService<SignalRelay>();
        }

        services.AddQuartz(quartz =>
        {
            quartz.ConfigureScheduler(scheduler => (scheduler.IdleWaitTime, scheduler.ShutdownJobInterruption) = (Pause, ShutdownJobInterruption.Always));
            if (options.UsesPostgres)
                quartz.UsePersistentStore(store => Cluster(store, options.Postgres));
            quartz.ScheduleJob<TimelineJob>(
                trigger => trigger.WithIdentity("timeline").WithSimpleSchedule(schedule => schedule.WithInterval(TimeSpan.FromSeconds(1)).RepeatForever()),
                job => job.WithIdentity("timeline"));
        });
        services.AddHostedService<CourierService>();
        return services.AddHostedService<DamResumer>().AddQuartzHostedService(host => host.WaitForJobsToComplete = true);
    }

    private static void Cluster(IPersistentStoreBuilder store, string connectionString)
    {
        store.UsePostgres(PostgresEngine.WithDefaults(connectionString));
        store.ProvisionSchema();
        store.UseClustering(cluster => (cluster.CheckinInterval, cluster.CheckinMisfireThreshold) = (CheckIn, CheckIn));
        store.ConfigureStore(jobs =>
        {
            (jobs.DbRetryInterval, jobs.MisfireHandlerFrequency) = (Pause, Pause);

            // By default five failures in a row put the trigger aside for good, and the market would stand still.
            jobs.MaxConsecutiveFireFailures = 0;
        });
    }
}
