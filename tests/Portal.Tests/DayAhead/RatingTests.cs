using Portal.Market.Adequacy;
using Portal.Market.DayAhead;
using Portal.Market.Offers;
using Portal.Market.Plans;
using Portal.Market.Ruc;

namespace Portal.Tests.DayAhead;

public sealed class RatingTests
{
    private static readonly OperatingDay Day = new(2026, 12, 16);
    private static readonly QseCode Pecan = new("QPECAN");
    private static readonly Resource Turbine = new(Pecan, "UNIT", ResourceType.SCGT90) { MaxMw = 50, MinMw = 10 };

    [Theory]
    [InlineData(49.9, 49.9, false)]
    [InlineData(50, 50, false)]
    [InlineData(50.1, 50, true)]
    [InlineData(480, 50, true)]
    public void The_DAM_and_RUC_and_the_adequacy_report_use_no_more_than_the_rating(decimal hsl, decimal used, bool isHeld)
    {
        var market = Market(Turbine, (Cop.Hsl, hsl), (Cop.Lsl, 10));

        var (dam, ruc) = (DamCases.Of(Day, market).Units[0].Hours[0], RucCases.Of(market, Day, new Hour(1)));

        Assert.Equal((used, used, isHeld), (dam.Hsl, dam.Sells.Sum(step => step.Mw), dam.HeldTo is not null));
        Assert.Equal((used, isHeld), (ruc.Units[0].Hours[0].Hsl, ruc.Notes.Any(note => note.Contains("rating"))));
        Assert.Equal(used, new AdequacyDay(Day, market).Totals[0][Figure.OnLine]);
    }

    [Fact]
    public void With_no_registered_rating_the_COP_is_used() =>
        Assert.Equal(480, DamCases.Of(Day, Market(Turbine with { MaxMw = null }, (Cop.Hsl, 480), (Cop.Lsl, 10))).Units[0].Hours[0].Hsl);

    [Fact]
    public void An_LSL_above_the_rating_is_held_to_it_too() =>
        Assert.Equal(50, DamCases.Of(Day, Market(Turbine, (Cop.Hsl, 480), (Cop.Lsl, 125))).Units[0].Hours[0].Lsl);

    [Fact]
    public void An_ESR_charges_and_stores_no_more_than_its_ratings()
    {
        var battery = Turbine with { Type = ResourceType.ESR, MinMw = -40, MaxMwh = 100 };
        var market = Market(battery, (Cop.Hsl, 500), (Cop.Lsl, -400), (Cop.MinSoc, 0), (Cop.MaxSoc, 1000), (Cop.PlannedSoc, 900));

        var (dam, charge) = (DamCases.Of(Day, market).Units[0].Hours[0], RucCases.Of(market, Day, new Hour(1)).Units[0].Charges[0]);

        Assert.Equal((50, -40, 40), (dam.Hsl, dam.Lsl, dam.Buys.Sum(step => step.Mw)));
        Assert.Equal((100, 100), (charge.Start, charge.Most));
    }

    private static MarketState Market(Resource resource, params (Column, Cell)[] plan)
    {
        var curve = EnergyOffer.Curve.Points;
        Item[] items =
        [
            One(Cop.Product, [(Cop.Status, "ON"), .. plan]),
            One(EnergyOffer.Product, (curve[0].Mw, resource.Type == ResourceType.ESR ? -480 : 0),
                (curve[0].Price, 20), (curve[1].Mw, 480), (curve[1].Price, 20)),
        ];
        return new(new Rulebook(), new Registry([new Qse(Pecan)], [resource]), new Snapshot(items), Day.Previous.At(new LocalTime(10, 0)));
    }

    private static Item One(Product product, params (Column, Cell)[] values) =>
        new(new ItemId(product, Pecan, "UNIT", Day), [product.Row(new Hour(1), values)]);
}
