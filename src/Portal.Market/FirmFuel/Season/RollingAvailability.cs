namespace Portal.Market.FirmFuel.Season;

/// <summary>An hour, with the totals of the window that ends with it.</summary>
/// <param name="Own">The hour itself.</param>
/// <param name="AvailableMwh">The window's available MW, summed.</param>
/// <param name="AwardedMwh">The window's awarded MW, summed.</param>
/// <param name="MissingHours">How many of the window's hours count as unavailable for lack of a plan or a COP.</param>
public readonly record struct RolledHour(AvailableHour Own, decimal AvailableMwh, decimal AwardedMwh, int MissingHours)
{
    /// <summary>FFSSHREAF.</summary>
    public decimal Factor => AvailableMwh / AwardedMwh;

    /// <summary>For people. Rounded down, so that a factor just under the threshold never reads as meeting it.</summary>
    public decimal Percent => Math.Round(Factor * 100, 2, MidpointRounding.ToZero);
}

/// <summary>The Hourly Rolling Equivalent Availability Factor (6.6.14.2(5)).</summary>
public static class RollingAvailability
{
    public const int WindowHours = 1_452;

    public static readonly Parameter Threshold = new(
        "ffss.availability-threshold", "FFSS availability below which the fee falls", 95, ParameterUnit.Percent,
        FfssSections.StandbyFee.Part("(5)", proposed: "(4)"))
    {
        Revision = Revision.Nprr1120,
        Adopted = 90,
    };

    /// <summary>Each hour of the award from <paramref name="first"/> through <paramref name="last"/>. The book must hold the <see cref="DaysRead"/>.</summary>
    public static IReadOnlyList<RolledHour> Of(FfssSeason season, OperatingDay first, OperatingDay last, MarketState market) =>
        [.. Roll(History(season, first, last, market)).Where(hour => hour.Own.Day >= first && season.Award.Covers(hour.Own.Day))];

    /// <summary>Those days, after enough earlier in-season ones to fill the first hour's window.</summary>
    public static IReadOnlyList<(FfssSeason Season, OperatingDay Day)> DaysRead(FfssSeason season, OperatingDay first, OperatingDay last)
    {
        var (days, earlierHours) = (new List<(FfssSeason, OperatingDay)>(), 0);
        for (var each = season; each is not null; each = each.Earlier)
        {
            var end = each.Award.Winter.LastDay;
            for (var day = last < end ? last : end; day >= each.Award.FirstDay && earlierHours < WindowHours; day = day.Previous)
            {
                days.Add((each, day));
                earlierHours += day < first || each.Award != season.Award ? day.Hours.Length : 0;
            }
        }

        days.Reverse();
        return days;
    }

    internal static List<AvailableHour> History(FfssSeason season, OperatingDay first, OperatingDay last, MarketState market) =>
        [.. DaysRead(season, first, last).SelectMany(each => AvailableHour.Of(each.Season, each.Day, market))];

    /// <summary>One pass: each hour enters the totals once and leaves them once. Sums of MW are exact, so nothing drifts.</summary>
    internal static IEnumerable<RolledHour> Roll(IReadOnlyList<AvailableHour> hours)
    {
        var (available, awarded, missing) = (0m, 0m, 0);
        foreach (var (index, hour) in hours.Index())
        {
            var leaving = index < WindowHours ? default : hours[index - WindowHours];
            available += hour.Mw - leaving.Mw;
            awarded += hour.AwardedMw - leaving.AwardedMw;
            missing += (hour.IsMissing ? 1 : 0) - (leaving.IsMissing ? 1 : 0);
            yield return new RolledHour(hour, available, awarded, missing);
        }
    }
}
