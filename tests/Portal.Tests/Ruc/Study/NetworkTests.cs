using Portal.Market.Postings;
using Portal.Market.Ruc;

namespace Portal.Tests.Ruc.Study;

/// <summary>Half of what UNIT and CHEAP produce crosses the line, and none of DEAR's. The load is 550 MW.</summary>
public sealed class NetworkTests : StudyCases
{
    public NetworkTests()
    {
        Add("CHEAP", 1000, 10);
        Add("DEAR", 5000, 10);
        Factor("UNIT", 0.5m);
        Factor("CHEAP", 0.5m);
        Load(550, 18);
    }

    [Theory]
    [InlineData(275, "CHEAP 18-18 Commitment 1200")]
    [InlineData(274, "DEAR 18-18 Commitment 5200")]
    public void A_transmission_limit_forces_the_dearer_unit(int limit, string told)
    {
        Limit(limit);

        Assert.Equal([told], Told(Study(firstHour: 10)));
    }

    [Fact]
    public void An_overload_that_cannot_be_relieved_is_reported_and_no_load_is_shed_for_it()
    {
        Limit(200);

        var study = Study();

        Assert.Equal([new StudiedFlow("LINE", new Hour(18), 200, 225)], study.Flows);
        Assert.Equal("It averts 50.0 MW of unserved load in HE 18; 25.0 MW of overload on LINE in HE 18.", Assert.Single(study.Recommendations).Reason);
        Assert.Contains(study.Notes, note => note.StartsWith("No load was metered in the 14 days before"));
    }

    [Fact]
    public void The_forecast_is_placed_where_load_was_last_metered()
    {
        // A quarter of the load is behind the line: 0.5 × (550 - 137.5) = 206.25 MW cross it.
        Factor("LZ_WEST", 0.5m);
        foreach (var (zone, mwh) in new[] { ("LZ_WEST", 10), ("LZ_NORTH", 30) })
            Stand(new SentItem(new ItemId(MeteredLoad.Product, Pecan, zone, Day.Plus(-3)), [MeteredLoad.Product.Row(new Hour(1), _ => mwh)]));

        Limit(206.3m);
        Assert.Equal(["CHEAP 18-18 Commitment 1200"], Told(Study()));
        Limit(205);
        Assert.Equal(["DEAR 18-18 Commitment 5200"], Told(Study()));
    }

    private void Factor(string point, decimal factor) => Set(ShiftFactors.Product, new ItemKey("LINE", point), [18], (ShiftFactors.Factor, factor));

    private void Limit(decimal mw) => Set(TransmissionLimits.Product, "LINE", [18], (TransmissionLimits.Mw, mw));
}
