using Portal.Market.Ruc;

namespace Portal.Clearing.Ruc;

/// <summary>An hour's need beside its capacity. It is a summary for people: the study itself weighs each service and limit apart.</summary>
internal static class HourlyBalance
{
    public static StudiedHour Of(RucModel model, RucOutcome outcome, int hour)
    {
        var ruc = model.Case;
        var required = ruc.Demands.Where(demand => demand.Hour == hour && demand.Service != Service.RegDown).Sum(demand => demand.Planned ?? 0)
            + model.Trains.Sum(train => train.Units.Max(unit => unit.Hours[hour]?.HeldUp ?? 0));

        decimal Capacity(Func<TrainCommitment, RucUnit?> running)
        {
            var parts = model.Trains.Select(train => running(train) is { } unit ? OnLine(unit, hour, ruc.Storage) : OffLine(train, hour)).ToList();
            return Math.Round(parts.Sum(part => part.Energy) + Math.Min(parts.Sum(part => part.Reserve), required), 1);
        }

        var before = Capacity(train => train.Units.FirstOrDefault(unit => unit.Hours[hour]?.Commitment == Commitment.Self));
        return new StudiedHour(ruc.Hours[hour].Hour, ruc.Hours[hour].Load ?? 0, required, before, Capacity(train => outcome.Running(train, hour)))
        {
            EnergyShort = outcome.EnergyShort(hour),
            AsShort = outcome.AsShort(hour),
            DeploymentFactors = ruc.FactorsIn(hour),
        };
    }

    private static (decimal Energy, decimal Reserve) OffLine(TrainCommitment train, int hour) =>
        (0, train.Units.Max(unit => unit.Hours[hour] is { } terms ? terms.OffLineNonSpin + terms.HeldUp : 0));

    private static (decimal Energy, decimal Reserve) OnLine(RucUnit unit, int hour, StorageTerms? storage)
    {
        if (unit.Hours[hour] is not { } terms)
            return (0, 0);
        var upward = terms.HeldUp + terms.Capabilities.Where(able => able.Key != Reserve.RegDown).Sum(able => able.Value);
        if (storage is not { EnergyHours: > 0 and var hours } || unit.Charges.FirstOrDefault(charge => charge.Hour == hour) is not { } plan)
            return terms.MakesEnergy ? (terms.Hsl, 0) : (0, Math.Min(upward, terms.Hsl - terms.Lsl));

        var planned = (plan.Start - plan.End) / hours;
        return (planned, Math.Min(upward, Math.Min(terms.Hsl - planned, (plan.End - plan.Least) / hours)));
    }
}
