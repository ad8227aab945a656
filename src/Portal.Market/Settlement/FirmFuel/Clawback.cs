using Portal.Market.FirmFuel;

namespace Portal.Market.Settlement.FirmFuel;

/// <summary>What one failed deployment costs: a share of the standby fee of a number of days (8.1.1.2.1.7(5) to (8)).</summary>
/// <param name="FailedOn">The day on which the deployment began.</param>
/// <param name="IsFuelRelated">Which decides the number of days.</param>
/// <param name="Share">1 for a failure to come on-line.</param>
public sealed record Clawback(OperatingDay FailedOn, bool IsFuelRelated, decimal Share)
{
    private static readonly Parameter FuelDays = new("ffss.clawback-fuel", "Standby fee lost to a fuel-related FFSS failure", 90, ParameterUnit.Days, "8.1.1.2.1.7")
    {
        Revision = Revision.Nprr1120,
    };

    private static readonly Parameter OtherDays = new("ffss.clawback-other", "Standby fee lost to any other FFSS failure", 15, ParameterUnit.Days, "8.1.1.2.1.7")
    {
        Revision = Revision.Nprr1120,
    };

    /// <summary>Counted back from the failure over the days of the obligation; what is left over is withheld from the days that follow. Earliest first.</summary>
    /// <param name="awards">One QSE's awards for the Resource, of every winter.</param>
    /// <param name="rulebook">The failure's day picks the number of days.</param>
    public IReadOnlyList<OperatingDay> Days(IEnumerable<FfssAward> awards, Rulebook rulebook)
    {
        var count = (int)rulebook.For(FailedOn)[IsFuelRelated ? FuelDays : OtherDays];
        List<OperatingDay> obliged = [.. awards.SelectMany(DaysOf).Order()];
        return [.. obliged.Skip(obliged.Count(day => day <= FailedOn) - count).Take(count)];
    }

    public static IEnumerable<OperatingDay> DaysOf(FfssAward award)
    {
        for (var date = award.FirstDay.Date; date <= award.Winter.LastDay.Date; date = date.PlusDays(1))
            yield return new OperatingDay(date);
    }
}
