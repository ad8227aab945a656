namespace Portal.Web.Tests.Soap;

public sealed class SelfArrangedMessageTests : SoapTest
{
    [Fact]
    public async Task Each_service_is_answered_with_its_own_status_and_findings()
    {
        var message = Envelope("create", "BidSet", Payload(Service("Reg-Up", 0), Service("Reg-Down", -900)));

        var reply = await Post(await KeyOf(Pecan), message);

        var bids = reply.Named("SelfArrangedAS").ToList();
        Assert.DoesNotContain("self-arranged.negative", bids[0].Value);
        Assert.Contains("self-arranged.negative", bids[1].Value);
        Assert.Equal(["ACCEPTED", "REJECTED"], reply["status"]);
    }

    private static string Service(string type, int mw) =>
        $"<SelfArrangedAS><asType>{type}</asType><CapacitySchedule><TmPoint><time>2026-12-16T06:00:00-06:00</time>"
        + $"<value1>{mw}</value1></TmPoint></CapacitySchedule></SelfArrangedAS>";
}
