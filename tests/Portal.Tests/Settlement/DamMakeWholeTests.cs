using Portal.Application.Items;
using Portal.Market.Offers;
using Portal.Market.Plans;
using Portal.Market.Postings;
using Portal.Market.Settlement;
using Portal.Market.Settlement.DayAhead;
using Portal.Tests.Support;

namespace Portal.Tests.Settlement;

/// <summary>
/// From postings to payment. An hour at 100 MW earns $2,000 and costs 40 MW at the $45 cap, 30 MW rising from $30 to the $42 cap, and 30 MW at that cap:
/// 1,800 + 1,080 + 1,260 = $4,140. So each hour is $2,140 short, and a start adds the $5,000 cap.
/// </summary>
public sealed class DamMakeWholeTests : TestMarket
{
    private const int HourShort = 2140;
    private const int Start = 5000;

    private static readonly Resource Unit = Turbine(Pecan, "PECAN_GT1");

    private readonly List<Item> items = [];

    [Theory]
    [InlineData(55, Start)]
    [InlineData(56, 0)]
    public void Start_is_paid_after_five_minutes_off_line_in_the_Adjustment_Period(int minutesOn, decimal start)
    {
        Commit(Unit, 10, 11);
        Ran(Unit, Day.Previous, _ => 60);
        Ran(Unit, Day, hour => hour == 8 ? minutesOn : hour == 9 ? 0 : 60);

        Assert.Equal(-(start + (2 * HourShort)), Paid(Unit));
    }

    [Theory]
    [InlineData(1, Start + HourShort - 2000)]
    [InlineData(0, 0)]
    public void Only_hours_with_a_minute_on_line_count_their_cost(int minutes, decimal expected)
    {
        Commit(Unit, 10, 11);
        Ran(Unit, Day, hour => hour == 11 ? minutes : 0);

        Assert.Equal(-expected, Paid(Unit));
    }

    [Theory]
    [InlineData(0, 2)]
    [InlineData(60, 1)]
    public void Second_commitment_earns_a_start_only_if_the_unit_stopped_in_between(int minutesBetween, int starts)
    {
        Commit(Unit, 10, 15);
        Ran(Unit, Day, hour => hour is 10 or 15 ? 60 : hour > 10 ? minutesBetween : 0);

        Assert.Equal(-((starts * Start) + (2 * HourShort)), Paid(Unit));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Start_that_the_day_before_paid_for_is_not_paid_again(bool byRuc)
    {
        Commit(Unit, 3);
        if (byRuc)
            Add(RucCommitments.Product, Unit, Day.Previous, [23], (RucCommitments.Instruction, RucCommitments.Commitment));
        else
            Add(ResourceAwards.Product, Unit, Day.Previous, [23], (ResourceAwards.Committed, "Y"));
        Ran(Unit, Day.Previous, hour => hour >= 23 ? 60 : 0);
        Ran(Unit, Day, _ => 60);

        Assert.Equal(-HourShort, Paid(Unit));
    }

    [Fact]
    public void Unit_that_ran_all_evening_for_its_former_qse_has_no_start()
    {
        var former = Unit with { Qse = Caliche };
        Commit(Unit, 3);
        Ran(former, Day.Previous, _ => 60);
        Ran(Unit, Day, _ => 60);

        Assert.Equal(-HourShort, Paid(former, Unit with { From = Day }));
    }

    [Fact]
    public void Commitment_that_follows_a_self_committed_hour_has_no_start()
    {
        Commit(Unit, 10);
        items[^1] = items[^1].With([Cop.Product.Row(new Hour(9), (Cop.Status, "ON"))]);
        Ran(Unit, Day, hour => hour >= 9 ? 60 : 0);

        Assert.Equal(-HourShort, Paid(Unit));
    }

    [Fact]
    public void Train_is_paid_one_start_and_the_step_up_to_a_dearer_configuration()
    {
        var small = Unit with { Name = "PECAN_CC1_1", Train = "PECAN_CC1", VerifiableStartupCost = 3000 };
        var large = small with { Name = "PECAN_CC1_2", VerifiableStartupCost = 4500 };
        Commit(small, 10, 12);
        Commit(large, 11);
        Ran(small, Day, hour => hour is 10 or 12 ? 60 : 0);
        Ran(large, Day, hour => hour == 11 ? 60 : 0);

        Assert.Equal(-(3000 + 1500 + (3 * HourShort)), Paid(small, large));
    }

    [Fact]
    public void Aggregate_is_paid_for_the_share_of_its_generators_that_ran()
    {
        var aggregate = Unit with { Traits = ResourceTraits.AGR, Turbines = 10 };
        Commit(aggregate, 10);
        Ran(aggregate, Day, hour => hour == 10 ? 60 : 0);
        items[^1] = items[^1].With([items[^1][new Hour(10)].With((Telemetry.Generators, 3m))]);

        Assert.Equal(-((0.3m * Start) + HourShort), Paid(aggregate));
    }

    [Fact]
    public void ESR_is_not_made_whole()
    {
        var storage = Unit with { Type = ResourceType.ESR };
        Commit(storage, 10);

        Assert.Empty(Payments(State(storage)));
    }

    [Fact]
    public void Without_telemetry_nothing_is_calculated_and_the_day_says_what_it_lacks()
    {
        Commit(Unit, 10, 11);

        Assert.Equal([null, null], Payments(State(Unit)).Select(amount => amount.Value));
        Assert.Contains(new MissingInput(Telemetry.Product, "PECAN_GT1, DAM-committed in hours ending 10-11"), DaySettlement.Lacking(SettledMarket.DayAhead, Day, State(Unit)));
    }

    [Fact]
    public void Liability_is_the_energy_payment_without_make_whole()
    {
        Commit(Unit, 10, 11);
        Add(BidAwards.Product, Unit, Day, [10], (BidAwards.Mw, 5m));
        items[^1] = items[^1] with { Id = new ItemId(BidAwards.Product, Pecan, new ItemKey([Unit.SettlementPoint, "B1"]), Day) };

        var liability = DayAheadLiability.Of(Pecan, Day, State(Unit));

        Assert.Equal((100 - 4000, "Σ DAESAMT + Σ DAEPAMT"), (liability.Value, liability.Formula));
    }

    [Fact]
    public async Task Offer_raised_after_the_DAM_closed_does_not_raise_the_guarantee()
    {
        SentItem Offer(decimal start) => Sent(EnergyOffer.Product, Pecan, Unit.Name, [10], [.. OfferOf(start)]);
        await Accept(PecanSubmitter, Offer(1000));
        Market.Clock.Set(Day.Previous.At(new LocalTime(15, 0)));
        await Accept(PecanSubmitter, Offer(4000));
        await Accept(Staff, Sent(ResourceAwards.Product, Pecan, Unit.Name, [10], (ResourceAwards.Energy, 100m), (ResourceAwards.Committed, "Y")));

        var read = await Use<MarketReader>().Read(market => DamMakeWholeSource.Instance.Read(market, market.Rulebook.For(Day)).ToList());

        Assert.Equal(1000, read.Single(given => given.Determinant == DamMakeWhole.StartupOffer).Value);
    }

    private static (Column, Cell)[] OfferOf(decimal start) =>
    [
        (EnergyOffer.HotStart, start), (EnergyOffer.IntermediateStart, start), (EnergyOffer.ColdStart, start), (EnergyOffer.MinEnergy, 50m),
        (EnergyOffer.Curve.Points[0].Mw, 40m), (EnergyOffer.Curve.Points[0].Price, 30m), (EnergyOffer.Curve.Points[1].Mw, 140m), (EnergyOffer.Curve.Points[1].Price, 70m),
    ];

    private static IReadOnlyList<Amount> Payments(MarketState market) => DaySettlement.Of(SettledMarket.DayAhead, Day, market).Amounts(DamMakeWhole.Payment);

    private decimal Paid(params Resource[] resources) => Payments(State(resources)).Sum(amount => amount.Value.Value);

    private MarketState State(params Resource[] resources)
    {
        Item[] prices =
        [
            new(new ItemId(FuelPrices.Product, QseCode.None, ItemKey.None, Day), [.. Day.Hours.Select(hour => FuelPrices.Product.Row(hour, (FuelPrices.Gas, 3m), (FuelPrices.Oil, 15m)))]),
            new(new ItemId(SettlementPointPrices.Product, QseCode.None, Unit.SettlementPoint, Day), [.. Day.Hours.Select(hour => SettlementPointPrices.Product.Row(hour, (SettlementPointPrices.Price, 20m)))]),
        ];
        return new MarketState(new Rulebook(), new Registry([new Qse(Pecan)], resources), new Snapshot([.. items, .. prices]), Day.End);
    }

    private void Commit(Resource resource, params int[] hours)
    {
        Add(ResourceAwards.Product, resource, Day, hours, (ResourceAwards.Energy, 100m), (ResourceAwards.Committed, "Y"));
        Add(EnergyOffer.Product, resource, Day, hours, OfferOf(6000));
        Add(Cop.Product, resource, Day, hours, (Cop.Status, "OFF"), (Cop.Lsl, 40m), (Cop.Hsl, 140m));
    }

    private void Ran(Resource resource, OperatingDay day, Func<int, int> minutes) => items.Add(new Item(
        Telemetry.Of(resource, day),
        [.. day.Hours.Select(hour => Telemetry.Product.Row(hour, [.. Telemetry.Product.Intervals.Select(column => (column, Cell.Of(minutes(hour.Ending) / 4m)))]))]));

    private void Add(Product product, Resource resource, OperatingDay day, int[] hours, params (Column, Cell)[] values) =>
        items.Add(new Item(new ItemId(product, resource.Qse, resource.Name, day), [.. hours.Select(hour => product.Row(new Hour(hour), values))]));
}
