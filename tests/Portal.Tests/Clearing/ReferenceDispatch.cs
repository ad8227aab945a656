using Google.OrTools.LinearSolver;
using Portal.Market.DayAhead;

namespace Portal.Tests.Clearing;

/// <summary>The best that a day can do once its yes-or-no decisions are made: another formulation than the model's, on another solver.</summary>
internal sealed class ReferenceDispatch : IDisposable
{
    private const decimal Any = 1_000_000;

    private readonly Solver solver = Solver.CreateSolver("GLOP");
    private readonly DamCase day;
    private readonly Decisions decisions;
    private readonly List<(int Hour, string Point, Variable Mw, decimal Sign)> injections = [];
    private readonly List<(int Hour, Service Service, Reserve? Reserve, Variable Mw)> reserves = [];

    private ReferenceDispatch(DamCase day, Decisions decisions) => (this.day, this.decisions) = (day, decisions);

    /// <summary>Minus infinity when the decisions cannot be kept. A gift is MW of energy at a point, or of a service, that cost nothing.</summary>
    public static double Value(DamCase day, Decisions decisions, Gift? gift = null)
    {
        using var dispatch = new ReferenceDispatch(day, decisions);
        if (gift?.Point is { } point)
            dispatch.injections.Add((gift.Hour, point, dispatch.Mw(gift.Mw, gift.Mw, 0), 1));
        if (gift?.Service is { } service)
            dispatch.reserves.Add((gift.Hour, service, null, dispatch.Mw(gift.Mw, gift.Mw, 0)));
        return dispatch.Solve();
    }

    public void Dispose() => solver.Dispose();

    private double Solve()
    {
        foreach (var unit in day.Units)
            AddUnit(unit);
        foreach (var order in day.GivenPrices is null ? day.Orders : [])
            AddOrder(order);
        reserves.AddRange(day.AsOnlyBlocks.Select(block => (block.Hour, block.Reserve.ToService(), (Reserve?)block.Reserve, Mw(0, block.Step.Mw, -block.Step.Price))));
        for (var hour = 0; hour < day.HourCount; hour++)
            AddMarket(hour);
        solver.Objective().SetMaximization();
        var constant = decisions.StartupCost + day.Demands.SelectMany(demand => demand.Steps).Sum(step => step.Mw * step.Price);
        return solver.Solve() == Solver.ResultStatus.OPTIMAL ? solver.Objective().Value() - (double)constant : double.NegativeInfinity;
    }

    private Variable Mw(decimal least, decimal most, decimal worth)
    {
        var variable = solver.MakeNumVar((double)least, (double)most, "");
        solver.Objective().SetCoefficient(variable, (double)worth);
        return variable;
    }

    private void Between(decimal least, decimal most, IEnumerable<(Variable Mw, decimal Times)> terms)
    {
        var row = solver.MakeConstraint((double)least, (double)most);
        foreach (var (variable, times) in terms)
            row.SetCoefficient(variable, row.GetCoefficient(variable) + (double)times);
    }

    private void AddOrder(DamOrder order)
    {
        var sign = order.Kind == OrderKind.Offer ? 1 : -1;
        foreach (var step in order.Steps)
        {
            var most = order.IsFixed && !decisions.TakesFixedOrder ? 0 : step.Mw;
            var mw = Mw(order.IsFixed ? most : 0, most, -sign * step.Price * order.HourCount);
            for (var hour = order.FirstHour; hour < order.FirstHour + order.HourCount; hour++)
                injections.AddRange(order.Source is null ? [(hour, order.Point, mw, sign)] : [(hour, order.Point, mw, -1), (hour, order.Source, mw, 1)]);
        }
    }

    private void AddUnit(DamUnit unit)
    {
        var latest = new Dictionary<(string, Reserve), Variable>();
        foreach (var (hour, offer) in unit.Hours.Index())
        {
            var stance = unit.Kind == ResourceKind.Generation ? decisions.Hours[hour] : new Stance(unit, true);
            if (offer is null || stance.Unit != unit)
                continue;
            var held = new List<(Reserve Reserve, Variable Mw)>();
            foreach (var block in offer.Blocks.Where(block => block.State != (stance.IsOn ? BlockState.OffLine : BlockState.OnLine)))
            {
                foreach (var (reserve, price) in block.Prices.Where(price => stance.IsOn || price.Key != (stance.HoldsDrrs ? Reserve.NonSpin : Reserve.Drrs)))
                {
                    var most = block.IsFixed && decisions.FixedBlock != reserve ? 0 : block.Mw;
                    var mw = Mw(block.IsFixed ? most : 0, most, -price);
                    if (block.ContinuesBlock)
                        Between(0, 0, [(mw, 1), (latest[(block.Offer, reserve)], -1)]);
                    held.Add((reserve, latest[(block.Offer, reserve)] = mw));
                    reserves.Add((hour, reserve.ToService(), reserve, mw));
                }

                Between(0, block.Mw, held.Where(each => latest.GetValueOrDefault((block.Offer, each.Reserve)) == each.Mw).Select(each => (each.Mw, 1m)));
            }

            foreach (var (reserve, most) in offer.Capabilities)
                Between(0, most, held.Where(each => each.Reserve == reserve).Select(each => (each.Mw, 1m)));
            Between(0, stance.IsOn ? offer.Hsl - offer.Lsl : offer.Hsl, held.Select(each => (each.Mw, 1m)));
            if (stance.IsOn)
                AddOutput(unit, hour, offer, held.ToLookup(each => each.Reserve == Reserve.RegDown, each => each.Mw));
        }
    }

    private void AddOutput(DamUnit unit, int hour, UnitHour offer, ILookup<bool, Variable> isDown)
    {
        var minimum = offer.Commitment == Commitment.Offered ? offer.Lsl : 0;
        var output = Mw(-Any, Any, day.GivenPrices?[unit.Point][hour] ?? 0);
        injections.Add((hour, unit.Point, output, 1));
        Between(0, 0,
        [
            (output, -1), (Mw(minimum, minimum, -offer.MinEnergyPrice), 1),
            .. offer.Sells.Select(step => (Mw(0, step.Mw, -step.Price), 1m)), .. offer.Buys.Select(step => (Mw(0, step.Mw, step.Price), -1m)),
        ]);
        Between(-Any, offer.Hsl, [(output, 1), .. isDown[false].Select(mw => (mw, 1m))]);
        if (offer.Commitment == Commitment.Offered || unit.Kind == ResourceKind.Storage)
            Between(offer.Lsl, Any, [(output, 1), .. isDown[true].Select(mw => (mw, -1m))]);
    }

    private void AddMarket(int hour)
    {
        foreach (var service in Enum.GetValues<Service>())
        {
            var demand = day.Demands.FirstOrDefault(each => each.Hour == hour && each.Service == service);
            var supply = reserves.FindAll(each => each.Hour == hour && each.Service == service);
            Between(0, 0, [.. supply.Select(each => (each.Mw, 1m)), .. (demand?.Steps ?? []).Select(step => (Mw(0, step.Mw, step.Price), -1m))]);
            foreach (var limit in demand?.Limits ?? [])
                Between(0, limit.Mw, supply.Where(each => each.Reserve is { } reserve && limit.Reserves.Contains(reserve)).Select(each => (each.Mw, 1m)));
        }

        if (day.GivenPrices is not null)
            return;
        var energy = injections.FindAll(each => each.Hour == hour);
        Between(0, 0, [.. energy.Select(each => (each.Mw, each.Sign)), (Mw(0, decisions.MustRun[hour], day.SurplusPrice), -1)]);
        foreach (var limit in day.FlowLimits.Where(limit => limit.Hour == hour))
            Between(-Any, limit.Mw, [.. energy.Select(each => (each.Mw, each.Sign * limit.ShiftFactors.GetValueOrDefault(each.Point))), (Mw(0, Any, -day.OverloadPrice), -1)]);
    }

    internal sealed record Gift(int Hour, string? Point, Service? Service, decimal Mw = 0);
}
