using Portal.Application.Storage;
using Portal.Market.FirmFuel.Procurement;

namespace Portal.Web.Tests.Api;

public sealed class RfpDeadlineTests : BusyMarket
{
    protected override bool IsOnDisk => true;

    [Fact]
    public async Task A_firm_fuel_bid_received_in_the_last_second_is_taken_after_the_close_and_the_next_is_not()
    {
        var closes = RfpTerms.Yearly(2027, Profile.Proposed).Closes;
        Market.Clock.Set(closes - Duration.FromSeconds(1));

        Task<Answer> sending;
        await using (await HoldWriteLock())
        {
            var before = Use<Intake>().Count;
            sending = Call("POST ffss/rfps/1/bids", Bid, ("Idempotency-Key", "bid-2"));
            while (Use<Intake>().Count == before && !sending.IsCompleted)
                await Task.Delay(5, Cancellation);
            Market.Clock.Set(closes);
        }

        (await sending).Is(200, """{ "number": 1 }""");
        Assert.Contains("Bids were due", (await Call("POST ffss/rfps/1/bids", Bid)).Is(422).Text);
    }
}
