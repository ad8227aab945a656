using Portal.Market.DayAhead;
using static Portal.Tests.Clearing.Cases;

namespace Portal.Tests.Clearing;

/// <summary>A small market with every feature of the DAM, drawn from a seed. Coarse figures make ties and exact fits common.</summary>
internal sealed class RandomMarket(int seed, int hours)
{
    private readonly Random random = new(seed);

    public DamCase Draw()
    {
        var all = Enumerable.Range(0, hours).ToList();
        var day = Day(hours) with
        {
            Units = [.. OneIn(2) ? new[] { Generator("CC1", "CC"), Generator("CC2", "CC") with { StartsOn = false } } : [Generator("GT", null)], Storage(), Relay()],
            Orders = [.. all.SelectMany(Orders), .. BlockOrders()],
            AsOnlyBlocks = [.. all.Select(hour => AsOnly(Pick(Reserve.RegUp, Reserve.RrsPfr, Reserve.NonSpin), Mw(2), Price(40), hour))],
            Demands = [.. all.SelectMany(hour => Enum.GetValues<Service>().Where(_ => !OneIn(5)).Select(service => Wanted(service, hour)))],
            FlowLimits = [.. all.Where(_ => OneIn(2)).Select(hour => WestExport(Mw(4), Pick(1, 0.5m, 0.3m), hour))],
            PricesUnderFrequencyLoadApart = OneIn(2),
        };
        return OneIn(6) ? day with { GivenPrices = day.Points.ToDictionary(point => point, IReadOnlyList<decimal> (_) => [.. all.Select(_ => Price(70) - 10)]) } : day;
    }

    private bool OneIn(int count) => random.Next(count) == 0;

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private decimal Mw(int mostTens) => 10 * random.Next(1, mostTens + 1);

    private decimal Price(int most) => 2.5m * random.Next((int)(most / 2.5) + 1);

    private ReserveBlock Linked(string offer, BlockState state, params Reserve[] reserves) => new(offer, 1, state, Mw(4), reserves.ToDictionary(reserve => reserve, _ => Price(15)));

    private DamUnit Generator(string name, string? train) => Unit(name, [.. Enumerable.Range(0, hours).Select(_ => OneIn(10) ? null : GeneratorHour())]) with
    {
        Point = Pick("HUB", "WEST"),
        Train = train,
        MinUpHours = random.Next(1, 4),
        MinDownHours = random.Next(1, 4),
        StartsOn = OneIn(2),
        HoursInState = Pick(1, 1, 2, 24),
    };

    private UnitHour GeneratorHour()
    {
        var (lsl, first, second, price) = (Mw(6), Mw(3), Mw(3), Price(40) - 5);
        var commitment = OneIn(4) ? Pick(Commitment.Self, Commitment.Off) : Commitment.Offered;
        ReserveBlock[] blocks =
        [
            Linked("up", BlockState.OnLine, Reserve.RegUp, Reserve.RrsPfr, Reserve.EcrsSced, Reserve.NonSpin), Linked("down", BlockState.OnLine, Reserve.RegDown),
            Linked("off", BlockState.OffLine, Reserve.NonSpin, Reserve.EcrsSced), Linked(ReserveBlock.DrrsOffer, BlockState.Either, Reserve.Drrs),
        ];
        return new UnitHour(commitment, lsl, lsl + first + second)
        {
            StartupCost = commitment == Commitment.Offered ? Price(900) : 0,
            MinEnergyPrice = commitment == Commitment.Offered ? Price(60) : 0,
            Sells = commitment == Commitment.Off ? [] : [new Step(first + (commitment == Commitment.Self ? lsl : 0), price), new Step(second, price + Price(20))],
            Blocks = [.. blocks.Where(_ => !OneIn(3))],
            Capabilities = new Dictionary<Reserve, decimal> { [Pick(Reserve.RegUp, Reserve.RrsPfr, Reserve.Drrs)] = Mw(2) - 5 },
        };
    }

    private DamUnit Storage()
    {
        var (size, price, isMultiHour) = (Mw(3), Price(40), OneIn(2));
        var (up, down) = (Linked("up", BlockState.OnLine, Reserve.RegUp, Reserve.RrsFfr), Linked("down", BlockState.OnLine, Reserve.RegDown));
        return Battery([.. Enumerable.Range(0, hours).Select(hour => new UnitHour(Commitment.Self, -size, size)
        {
            Sells = [new Step(size, price + Price(20))],
            Buys = [new Step(size, price)],
            Blocks = [up with { ContinuesBlock = isMultiHour && hour > 0 }, down],
        })]);
    }

    private DamUnit Relay()
    {
        var block = Linked("up", BlockState.OnLine, Reserve.RrsUfr, Reserve.EcrsManual) with { IsFixed = OneIn(2) };
        return Load("LR", [.. Enumerable.Range(0, hours).Select(hour => Running(40, null, block with { ContinuesBlock = block.IsFixed && hour > 0 }))]);
    }

    private IEnumerable<DamOrder> Orders(int hour) =>
    [
        Bid(0, 0, hour) with { Steps = [new Step(Mw(8), 70 + Price(400)), new Step(Mw(5), Price(70))] },
        Offer(Mw(8), Price(80) - 10, hour, Pick("HUB", "WEST")),
        Ptp(Mw(3), Price(20) - 2.5m, hour),
    ];

    private IEnumerable<DamOrder> BlockOrders() =>
    [
        Pick(Bid(Mw(4), Price(80)), Offer(Mw(6), Price(40), point: "WEST")) with { IsFixed = true, HourCount = random.Next(1, hours + 1) },
        Pick(Bid(Mw(4), Price(80)), Offer(Mw(4), Price(40)), Ptp(Mw(2), Price(10))) with { HourCount = hours },
    ];

    private ServiceDemand Wanted(Service service, int hour) => service switch
    {
        Service.Drrs => Demand(service, Mw(3), 150, hour),
        _ => new ServiceDemand(hour, service, [new Step(Mw(2), Pick(7051, 200, 60)), new Step(Mw(2), Price(50))])
        {
            Limits = service == Service.Rrs ? [new ReserveLimit("UFR and FFR", [Reserve.RrsUfr, Reserve.RrsFfr], Mw(3))]
                : service == Service.Ecrs ? [new ReserveLimit("manual ECRS", [Reserve.EcrsManual], Mw(3))]
                : [],
        },
    };
}
