using System.Net;
using Microsoft.EntityFrameworkCore;
using Portal.Application.Access;
using Portal.Application.Storage;
using Portal.Application.Timeline;
using Portal.Web.Tests.Support;

namespace Portal.Web.Tests.Hosting;

public sealed class HealthTests : HostTest
{
    private static readonly (HttpStatusCode, string) Healthy = (HttpStatusCode.OK, "Healthy");
    private static readonly (HttpStatusCode, string) Unhealthy = (HttpStatusCode.ServiceUnavailable, "Unhealthy");

    [Fact]
    public async Task A_node_that_cannot_read_the_database_is_alive_but_not_ready()
    {
        Assert.Equal(Healthy, await Ask("health"));

        await Use<Store>().Read(db => db.Database.ExecuteSqlAsync($"""DROP TABLE "Settings" """));

        Assert.Equal((Unhealthy, Healthy), (await Ask("health"), await Ask("health/live")));
    }

    [Fact]
    public async Task The_market_is_unhealthy_once_a_step_is_later_than_a_whole_DAM_and_ten_minutes()
    {
        await RunTimelineTo(Day.Previous.At(new LocalTime(9, 59)));

        Market.Clock.MoveForwardTo(Day.Previous.At(new LocalTime(10, 39, 59)));
        Assert.Equal(Healthy, await Ask("health/market"));
        Market.Clock.MoveForwardTo(Day.Previous.At(new LocalTime(10, 40)));
        Assert.Equal((Unhealthy, Healthy), (await Ask("health/market"), await Ask("health")));

        await RunTimelineTo(Market.Clock.GetCurrentInstant());
        Assert.Equal(Healthy, await Ask("health/market"));
    }

    [Fact]
    public async Task The_market_is_unhealthy_while_a_failed_step_waits_for_staff()
    {
        await RunTimelineTo(Day.Previous.At(new LocalTime(10, 1)));

        await Use<Store>().Write(Actor.Operator, change => change.Db.Set<StepRecord>().ExecuteUpdateAsync(set => set.SetProperty(step => step.Failed, true)));

        Assert.Equal(Unhealthy, await Ask("health/market"));
    }

    private async Task<(HttpStatusCode, string)> Ask(string path)
    {
        var answer = await Client().GetAsync(path, Cancellation);
        return (answer.StatusCode, await answer.Content.ReadAsStringAsync(Cancellation));
    }
}
