using static Portal.Market.Settlement.Determinant;

namespace Portal.Market.Settlement.RealTime;

/// <summary>
/// Adds the portal's reliability deployment adders to prices that were loaded without them. Such a price goes by a name of its own,
/// so one that is given under the Protocols' name is never added to.
/// </summary>
internal static class AddedAdders
{
    public static readonly Determinant Choice = Rate(
        "RTRDP_CHOSEN", "1 where staff chose to add the adders; 0 once the prices have changed since", "", Rule.PortalsOwn,
            Per.Interval).Ours();

    public static readonly IReadOnlyList<Derivation> Derivations =
    [
        .. new[] { RealTimeInputs.Price, EnergyImbalance.WeightedPrice, ResourceEnergy.MeterPrice, ResourceEnergy.StoragePrice }
            .Select(price => Adding(price, ScedIntervals.WithAdder)),
        .. from service in ScedIntervals.Services
           from price in new[] { service.Cleared.Price, service.Cleared.ResourcePrice }
           select Adding(price, (at, loaded) => loaded + at[service.Adder]),
    ];

    /// <summary>Puts them where <see cref="Determinant.All"/> finds them.</summary>
    public static readonly IReadOnlyList<Determinant> Members = [.. Derivations.Select(each => each.From)];

    private static readonly Dictionary<Determinant, Determinant> AsLoaded = Derivations.ToDictionary(each => each.Input, each => each.From);

    /// <summary>Renames the posted prices of each interval for which <paramref name="kept"/> holds a choice.</summary>
    public static IEnumerable<Given> SetApart(IEnumerable<Given> posted, IEnumerable<Given> kept)
    {
        var chosen = kept.Where(each => each.Determinant == Choice).Select(each => each.Place).ToHashSet();
        return chosen.Count == 0 ? posted : posted.Select(Renamed);

        Given Renamed(Given each) =>
            each.Value is not null && AsLoaded.TryGetValue(
                each.Determinant, out var loaded) && chosen.Contains(each.Place.Only(Per.Interval))
                ? each with { Determinant = loaded }
                : each;
    }

    private static Derivation Adding(Determinant price, Func<Scope, Term, Term> add)
    {
        var loaded = Rate($"{price}_LOADED", $"{price.Title}, as loaded", price.Unit, price.Citation, price.Per).Ours();
        return new(price, loaded, at => at.Has(Choice) && at[Choice].Value == 0
            ? at[loaded].Noting(Caveat.AdderLapsed)
            : add(at, at[loaded]).Noting(Caveat.AdderAdded));
    }
}
