using Portal.Market.Plans;
using Portal.Market.Postings;

namespace Portal.Market.Adequacy;

/// <summary>What one Resource or train adds to the report. A train runs in one configuration at a time, so each figure is that of its best.</summary>
internal sealed class PlannedPlant((Resource Resource, Item? Plan, Item? Forecast)[] configurations)
{
    public static readonly int Figures = Enum.GetValues<Figure>().Length;

    private readonly decimal[] best = new decimal[Figures];

    /// <param name="sums">The hour's figures so far.</param>
    /// <param name="hour">The hour.</param>
    /// <param name="notice">Minutes until it starts.</param>
    public void AddTo(decimal[] sums, Hour hour, decimal notice)
    {
        Array.Clear(best);
        var (isPlanned, isOut, isRunning) = (false, true, false);
        foreach (var configuration in configurations)
        {
            if (PlanOf(configuration.Plan, hour)?.Status is { } status)
                (isPlanned, isOut, isRunning) = (true, isOut && status.IsOut, isRunning || status.IsOnLine);
        }

        foreach (var (resource, item, forecast) in configurations)
        {
            if (PlanOf(item, hour)?.WithinRating(resource) is not { Status: { } status, Hsl: { } hsl } plan)
                continue;
            if (isOut && !resource.IsLoad)
                Raise(Figure.Out, resource.MaxMw ?? hsl);
            if (!status.IsOut)
                Raise(Figure.Drrs, Math.Min(plan[Qualification.Drrs], (resource.MaxMw - Math.Min(resource.MinMw ?? 0, 0)) ?? Cell.Largest));

            // An hour that has begun is shown as it was planned.
            if (status.IsOnLine || (status.IsAvailable && !(notice > 0 && resource.ColdStartMinutes > notice)))
                RaiseCapacity(resource, plan, hsl, forecast?[hour]?.Number(ResourceForecast.Mw));
            if (status.IsOnLine || (status.IsAvailable && !isRunning))
                RaiseServices(plan, status);
        }

        // A running train has off-line only what a larger configuration would add.
        best[(int)Figure.OffLine] = Math.Max(0, best[(int)Figure.OffLine] - best[(int)Figure.OnLine]);
        best[(int)Figure.Unplanned] = isPlanned ? 0 : 1;
        for (var figure = 0; figure < best.Length; figure++)
            sums[figure] += best[figure];
    }

    private static CopHour? PlanOf(Item? plan, Hour hour) => plan is null ? null : CopHour.Of(plan, hour);

    private void RaiseCapacity(Resource resource, CopHour plan, decimal hsl, decimal? forecast)
    {
        if (resource.IsLoad)
        {
            Raise(Figure.LoadResources, plan.Room ?? 0);
        }
        else if (resource.Kind == ResourceKind.Storage)
        {
            Raise(Figure.Storage, hsl);
        }
        else
        {
            Raise(plan.Status is { IsOnLine: true } ? Figure.OnLine : Figure.OffLine, hsl);
            var expected = resource.IsIntermittent ? forecast ?? hsl : hsl;
            Raise(Figure.Available, Math.Min(expected, resource.MaxMw ?? expected));
        }
    }

    /// <summary>Each combination is capped by the room that the limits leave after DRRS, and counts only the services that the status allows.</summary>
    private void RaiseServices(CopHour plan, ResourceStatus status)
    {
        var room = status.Code == "ONTEST" ? 0 : (plan.Room ?? 0) - plan[Qualification.Drrs];
        if (room <= 0)
            return;
        var regulates = status.Availability == Availability.OnLine;
        var regUp = regulates ? plan[Qualification.RegUp] : 0;
        var rrs = regulates || status.Availability == Availability.Condensing ? plan.Rrs : 0;
        var ecrs = status.IsOnLine ? plan[Qualification.Ecrs] : 0;
        var nonSpin = plan[Qualification.NonSpin];

        Raise(Figure.RegUp, Math.Min(room, regUp));
        Raise(Figure.Rrs, Math.Min(room, rrs));
        Raise(Figure.Ecrs, Math.Min(room, ecrs));
        Raise(Figure.NonSpin, Math.Min(room, nonSpin));
        Raise(Figure.RegUpOrRrs, Math.Min(room, regUp + rrs));
        Raise(Figure.RegUpRrsOrEcrs, Math.Min(room, regUp + rrs + ecrs));
        Raise(Figure.AnyUpward, Math.Min(room, regUp + rrs + ecrs + nonSpin));
        Raise(Figure.RegDown, Math.Min(room, regulates ? plan[Qualification.RegDown] : 0));
    }

    private void Raise(Figure figure, decimal mw) => best[(int)figure] = Math.Max(best[(int)figure], mw);
}
