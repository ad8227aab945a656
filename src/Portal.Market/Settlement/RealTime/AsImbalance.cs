using Portal.Market.Settlement.DayAhead;
using static Portal.Market.Settlement.Determinant;
using static Portal.Market.Settlement.RealTime.RealTimeInputs;

namespace Portal.Market.Settlement.RealTime;

/// <summary>One service's Real-Time payments and charges under RTC+B (6.7.2), and the return to load of what they leave over (6.7.3).</summary>
internal sealed class AsImbalance
{
    private const Per QseHour = Per.Qse | Per.Hour;
    private const Per QseInterval = Per.Qse | Per.Interval;

    public static readonly IReadOnlyList<AsImbalance> Services = [.. RealTimeInputs.Services.Select(cleared => new AsImbalance(cleared))];

    /// <summary>Puts the members of each family where <see cref="Determinant.All"/> finds them.</summary>
    public static readonly IReadOnlyList<Determinant> Members = [.. Services.SelectMany(each => each.members)];

    private readonly Determinant[] members;

    private AsImbalance(Cleared cleared)
    {
        var (service, section, price) = (cleared.Service, cleared.Section, cleared.Price);
        var (letters, name) = (service.Letters(), service.Title());
        var (awarded, asOnly, selfArranged) = (DamAwards.ToResources(service), DamAsOnly.Awards[service], DamObligations.SelfArranged[service]);

        Cleared = cleared;
        Bought = Quantity($"{letters}TP", $"{name} bought by trades", "MW", section, QseHour);
        Sold = Quantity($"{letters}TS", $"{name} sold by trades", "MW", section, QseHour);

        Imbalance = Charge(
            $"RT{letters}IMBAMT", $"Real-Time {name} imbalance", section, QseInterval, [price, cleared.Revenue, Bought, Sold],
            at => -(at.Sum(cleared.Revenue) - BoughtBack(at)), Revision.RtcB);

        var buyBack = Charge($"RT{letters}OAMT", $"{name} AS-only buy-back", section, QseInterval, [asOnly], at => Worth(at, at[asOnly]), Revision.RtcB);

        var excess = Intermediate($"RT{letters}TO", $"{name} trade overage", "MW", section, QseHour, [Bought],
            at => Term.Max(at[Bought] - at[Sold] - at[selfArranged] - Awarded(at) - at[asOnly], 0));
        var overage = Charge($"RT{letters}TOAMT", $"{name} trade overage charge", section, QseInterval, [excess], at => Worth(at, at[excess]), Revision.RtcB);

        Determinant[] totals =
        [
            Total($"{Imbalance}TOT", $"All Real-Time {name} imbalances", Per.Interval, Imbalance),
            Total($"{buyBack}TOT", $"All {name} AS-only buy-backs", Per.Interval, buyBack),
            Total($"{overage}TOT", $"All {name} trade overage charges", Per.Interval, overage),
        ];
        var neutrality = Allocation($"LART{letters}AMT", $"Real-Time {name} revenue neutrality", "6.7.3", QseInterval, Per.Interval, totals,
            at => -Term.Add(totals.Select(total => at[total])) * at[Share], Revision.RtcB);

        members = [Bought, Sold, Imbalance, buyBack, excess, overage, .. totals, neutrality];

        Term Awarded(Scope at) => Term.Add(awarded.Select(kind => at[kind]));
        Term Worth(Scope at, Term mw) => Quarter * at[price] * mw;

        // Revenue at the Resources' own prices does not need the market's.
        Term BoughtBack(Scope at)
        {
            var owed = Awarded(at) + at[selfArranged] - at[Bought] + at[Sold];
            return owed.Value == 0 && !at.Has(price) ? owed : Worth(at, owed);
        }
    }

    public Cleared Cleared { get; }

    public Determinant Bought { get; }

    public Determinant Sold { get; }

    public Determinant Imbalance { get; }
}
