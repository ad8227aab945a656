using Portal.Market.Settlement.DayAhead;
using static Portal.Market.Settlement.Determinant;

namespace Portal.Market.Settlement.RealTime;

/// <summary>The Real-Time prices, meters, awards and load ratio shares that several families of charges read.</summary>
internal static class RealTimeInputs
{
    /// <summary>An interval's length in hours.</summary>
    public const decimal Quarter = 1m / Place.IntervalsAnHour;

    private const Per QseInterval = Per.Qse | Per.Interval;

    public static readonly Determinant Price = Rate("RTSPP", "Real-Time Settlement Point Price", "$/MWh", "6.6.1", Per.Point | Per.Interval);

    /// <summary>Its place has the Resource's Settlement Point, so a sum over it can read <see cref="Price"/>.</summary>
    public static readonly Determinant Generation = Quantity("RTMG", "Metered generation", "MWh", "6.6.3.1", Per.Resource | Per.Point | Per.Interval);

    public static readonly Determinant Load = Quantity("RTAML", "Adjusted Metered Load", "MWh", "6.6.2.1", QseInterval | Per.Point);
    public static readonly Determinant QseLoad = Total("RTAMLQSETOT", "The QSE's metered load", QseInterval, Load).Ours();

    public static readonly Determinant CountedLoad = Intermediate(
        "LRSAML", "The QSE's load that counts toward its share", "MWh", "6.6.2.2", QseInterval, [QseLoad], NotBelowZero).Ours();

    public static readonly Determinant HourlyCountedLoad = Intermediate(
        "HLRSAML", "The QSE's load that counts toward its hourly share", "MWh", "6.6.2.4", Per.Qse | Per.Hour, [QseLoad],
            NotBelowZero).Ours();

    public static readonly Determinant MarketLoad = Intermediate(
        "RTAMLTOT", "The market's metered load", "MWh", "6.6.2.1", Per.Interval, [CountedLoad], at => at.Sum(CountedLoad));

    /// <summary>A file that gives the intervals' totals need not have every QSE's load, so those are added up instead.</summary>
    public static readonly Determinant HourlyMarketLoad = Intermediate(
        "HRTAMLTOT", "The market's metered load in the hour", "MWh", "6.6.2.3", Per.Hour, [MarketLoad, HourlyCountedLoad],
        at => at.Sum(at.Each(MarketLoad).Any(interval => interval.IsGiven(MarketLoad)) ? MarketLoad : HourlyCountedLoad));

    public static readonly Determinant Share = Intermediate("LRS", "Load Ratio Share", "", "6.6.2.2", QseInterval, [MarketLoad],
        at => ShareOf(at, "LRS", CountedLoad, MarketLoad));

    public static readonly Determinant HourlyShare = Intermediate("HLRS", "Hourly Load Ratio Share", "", "6.6.2.4", Per.Qse | Per.Hour, [HourlyMarketLoad],
        at => ShareOf(at, "HLRS", HourlyCountedLoad, HourlyMarketLoad));

    /// <summary>The five services that are cleared again in Real-Time.</summary>
    public static readonly IReadOnlyList<Cleared> Services =
    [
        new(Service.RegUp, "6.7.2.2"),
        new(Service.RegDown, "6.7.2.3"),
        new(Service.Rrs, "6.7.2.4"),
        new(Service.NonSpin, "6.7.2.5"),
        new(Service.Ecrs, "6.7.2.6"),
    ];

    /// <summary>Puts the members of each family where <see cref="Determinant.All"/> finds them.</summary>
    public static readonly IReadOnlyList<Determinant> OfServices =
        [.. Services.SelectMany(each => new[] { each.Price, each.ResourcePrice, each.Award, each.Revenue })];

    /// <summary>Positive: what the awards are worth, not an amount on a statement.</summary>
    public static readonly Determinant AsRevenue = Intermediate(
        "RTASREV", "Real-Time Ancillary Service revenue", "$", "5.7.1.3", Per.Resource | Per.Interval, [.. Services.Select(each => each.Revenue)],
        at => Term.Add(Services.Select(each => at[each.Revenue])));

    private static Term NotBelowZero(Scope at) => Term.Max(0, at.Sum(QseLoad));

    /// <summary>Where the market has no load there are no shares: shares of zero would leave an allocation with nobody.</summary>
    private static Term ShareOf(Scope at, string share, Determinant own, Determinant whole) =>
        at.Has(whole) && at[whole] is { Value: not 0 } total ? Term.Ratio(at[own], total) : Term.Missing(Get(share), at.Place);

    /// <summary>A service's Real-Time price and awards.</summary>
    internal sealed class Cleared
    {
        public Cleared(Service service, string section)
        {
            (Service, Section) = (service, section);
            var letters = service.Letters();
            Price = Rate($"RTMCPC{letters}", $"Real-Time {service.Title()} clearing price", "$/MW", section, Per.Interval);
            ResourcePrice = Rate(
                $"{Price}R", $"The Resource's Real-Time {service.Title()} price", "$/MW", section, Per.Resource | Per.Interval);
            Award = Quantity($"RT{letters}AWD", $"Real-Time {service.Title()} award", "MW", section, Per.Resource | Per.Interval);

            // A Resource with no award does not need the price.
            Revenue = Intermediate($"RT{letters}REV", $"Real-Time {service.Title()} revenue", "$", section, Per.Resource | Per.Interval, [Award],
                at => at[Award].Value == 0 ? at[Award] : Quarter * at[Award] * PriceOf(at));
        }

        public Service Service { get; }

        public string Section { get; }

        public Determinant Price { get; }

        /// <summary>The SCED intervals' prices, weighted by the Resource's awards.</summary>
        public Determinant ResourcePrice { get; }

        public Determinant Award { get; }

        public Determinant Revenue { get; }

        private Term PriceOf(Scope unit) => unit.IsLoaded(ResourcePrice) ? unit[ResourcePrice] : unit[Price].Noting(Caveat.NoResourceMcpc);
    }
}
