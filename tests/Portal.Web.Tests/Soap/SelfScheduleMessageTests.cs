using System.Text.Json.Nodes;

namespace Portal.Web.Tests.Soap;

public sealed class SelfScheduleMessageTests : SoapTest
{
    private const string Mrid = "QPECAN.20261216.SS.HB_NORTH.LZ_WEST";

    private const string Schedule = """
        <SelfSchedule><source>HB_NORTH</source><sink>LZ_WEST</sink><EnergySchedule>
        <TmPoint><time>2026-12-16T17:00:00-06:00</time><value1>10</value1></TmPoint>
        <TmPoint><time>2026-12-16T17:45:00-06:00</time><ending>2026-12-16T18:00:00-06:00</ending><value1>12.5</value1></TmPoint>
        </EnergySchedule></SelfSchedule>
        """;

    [Fact]
    public async Task A_Self_Schedule_is_created_got_by_SOAP_and_as_JSON_and_cancelled()
    {
        var key = await KeyOf(Pecan);

        var created = await Send("create", Payload(Schedule));
        Assert.Equal([Mrid, "ACCEPTED"], [.. created["mRID"], .. created["status"]]);
        Assert.Equal([10, 12.5m], (await Send("get", Ids(Mrid))).Named("value1").Select(mw => (decimal)mw));

        var json = await Client(key).GetStringAsync("/api/v1/items/self-schedule/2026-12-16?key=HB_NORTH/LZ_WEST", Cancellation);
        var values = Assert.Single(JsonNode.Parse(json)["hours"].AsArray())["values"];
        Assert.Equal((10m, 12.5m), ((decimal)values["Interval 3 MW"], (decimal)values["Interval 4 MW"]));

        Assert.Equal(["CANCELED"], (await Send("cancel", Ids(Mrid)))["status"]);

        async Task<Reply> Send(string verb, string content) => (await Post(key, Envelope(verb, "BidSet", content))).AssertOk();
    }
}
