using Portal.Market.Settlement.DayAhead;
using Portal.Market.Settlement.FirmFuel;
using Portal.Market.Settlement.Suspension;

namespace Portal.Market.Settlement;

public enum SettledMarket
{
    DayAhead,
    RealTime,
}

/// <summary>One Operating Day's determinants and charge types, for either of its statements.</summary>
public static class DaySettlement
{
    private static readonly Lazy<DeterminantSource[]> AllSources = new(() => [.. Declared.Fields<DeterminantSource>().OrderBy(source => source.GetType().Name, StringComparer.Ordinal)]);

    /// <summary>Section 4.6 is the settlement of the DAM; every other charge is on the RTM statement.</summary>
    public static IEnumerable<Determinant> Charges(SettledMarket settled) =>
        Determinant.Charges.Where(charge => charge.IsDayAhead == (settled == SettledMarket.DayAhead));

    /// <summary>25.5.1(1): a suspended day has the charge types of that section and the FFSS payment, and no other.</summary>
    public static bool Settles(Determinant charge, bool isSuspended) => charge.IsOfSuspension == isSuspended || charge == StandbyFee.Payment;

    /// <param name="settled">Which statement.</param>
    /// <param name="day">The Operating Day.</param>
    /// <param name="market">The market as it stands.</param>
    /// <param name="overriding">Values that are kept elsewhere, such as a granted dispute's. A later one replaces an earlier one, and any replaces the market's.</param>
    public static Calculation Of(SettledMarket settled, OperatingDay day, MarketState market, params IEnumerable<Given> overriding)
    {
        var rules = market.Rulebook.For(day);
        var values = new Dictionary<(Determinant, Place), Given>();
        List<Given> kept = [.. overriding];
        var posted = Sources(settled, day, market).SelectMany(source => source.Read(market, rules));
        foreach (var given in RealTime.AddedAdders.SetApart(posted, kept).Concat(kept))
            values[(given.Determinant, given.Place)] = given;
        return new Calculation(rules, values.Values, market.Registry.Qses.Select(qse => qse.Code));
    }

    public static IReadOnlyList<MissingInput> Lacking(SettledMarket settled, OperatingDay day, MarketState market) =>
        settled == SettledMarket.DayAhead && market.SuspensionOf(day) is not null
            ? []
            : [.. Sources(settled, day, market).SelectMany(source => source.Lacking(market, market.Rulebook.For(day))).Distinct()];

    private static IEnumerable<DeterminantSource> Sources(SettledMarket settled, OperatingDay day, MarketState market) =>
        market.SuspensionOf(day) is not null
            ? [SuspensionSource.Instance]
            : AllSources.Value
                .Where(source => source.IsDayAhead || settled == SettledMarket.RealTime)
                .Where(source => source is not DamAwardSource || !market.DaysWithoutDam.Contains(day));
}
