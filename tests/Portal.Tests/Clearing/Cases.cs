using Portal.Clearing.Dam;
using Portal.Market.DayAhead;

namespace Portal.Tests.Clearing;

/// <summary>Short ways to write a case, and to read its solution.</summary>
internal static class Cases
{
    public static readonly QseCode Qse = QseCode.None;

    public static DamCase Day(int hours = 1) => new(hours) { Points = ["HUB", "WEST"] };

    public static DamOrder Bid(decimal mw, decimal price, int hour = 0, string point = "HUB") => new(OrderKind.Bid, Qse, "B", point, hour, 1, [new Step(mw, price)]);

    public static DamOrder Offer(decimal mw, decimal price, int hour = 0, string point = "HUB") => Bid(mw, price, hour, point) with { Kind = OrderKind.Offer, Key = "O" };

    public static DamOrder Ptp(decimal mw, decimal price, int hour = 0) => Bid(mw, price, hour) with { Kind = OrderKind.Ptp, Key = "P", Source = "WEST" };

    public static DamUnit Unit(string name, params UnitHour?[] hours) => new(Qse, name, ResourceKind.Generation, "HUB", hours);

    public static DamUnit Load(string name, params UnitHour?[] hours) => Unit(name, hours) with { Kind = ResourceKind.NonControllableLoad };

    public static DamUnit Battery(params UnitHour?[] hours) => Unit("ESR", hours) with { Kind = ResourceKind.Storage };

    public static UnitHour Offered(decimal lsl, decimal hsl, decimal price, decimal startup = 0, params ReserveBlock[] blocks) =>
        new(Commitment.Offered, lsl, hsl) { StartupCost = startup, MinEnergyPrice = price, Sells = [new Step(hsl - lsl, price)], Blocks = blocks };

    public static UnitHour Running(decimal hsl, decimal? price, params ReserveBlock[] blocks) =>
        new(Commitment.Self, 0, hsl) { Sells = price is { } asked ? [new Step(hsl, asked)] : [], Blocks = blocks };

    public static UnitHour Idle(decimal hsl, params ReserveBlock[] blocks) => new(Commitment.Off, 0, hsl) { Blocks = blocks };

    public static ReserveBlock Block(Reserve reserve, decimal mw, decimal price, BlockState state = BlockState.OnLine) =>
        new($"{reserve} {state}", 1, reserve == Reserve.Drrs ? BlockState.Either : state, mw, new Dictionary<Reserve, decimal> { [reserve] = price });

    public static AsOnlyBlock AsOnly(Reserve reserve, decimal mw, decimal price, int hour = 0) => new(Qse, "A", hour, 1, reserve, new Step(mw, price));

    public static ServiceDemand Demand(Service service, decimal mw, decimal price = 5000, int hour = 0) => new(hour, service, [new Step(mw, price)]);

    public static FlowLimit WestExport(decimal mw, decimal factor = 1, int hour = 0) => new("WESTEX", hour, mw, new Dictionary<string, decimal> { ["WEST"] = factor });

    /// <summary>Clears to the optimum, and fails the test if the checker objects.</summary>
    public static DamSolution Cleared(this DamCase day)
    {
        var solution = DamClearing.Clear(day, gap: 0);
        Assert.Empty(DamChecker.Violations(day, solution));
        return solution;
    }

    public static decimal Energy(this DamSolution solution, string unit, int hour = 0) =>
        solution.Units.Where(award => award.Unit == unit && award.Hour == hour).Sum(award => award.Energy);

    public static decimal Held(this DamSolution solution, string unit, Reserve reserve, int hour = 0) =>
        solution.Units.Where(award => award.Unit == unit && award.Hour == hour).SelectMany(award => award.Blocks).Where(block => block.Reserve == reserve).Sum(block => block.Mw);

    /// <summary>A character an hour: 1 on-line, 0 off.</summary>
    public static string Runs(this DamSolution solution, string unit) =>
        string.Concat(solution.Hours.Select((_, hour) => solution.Units.Any(award => award.Unit == unit && award.Hour == hour && award.IsOn) ? '1' : '0'));
}
