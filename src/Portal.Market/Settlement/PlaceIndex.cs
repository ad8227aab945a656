namespace Portal.Market.Settlement;

/// <summary>Where each determinant has values. Sums read it, so they cost what they add and never scan the market.</summary>
internal sealed class PlaceIndex(OperatingDay day, IReadOnlyCollection<Given> given, IEnumerable<QseCode> qses)
{
    private readonly ILookup<Determinant, Given> byDeterminant = given.ToLookup(each => each.Determinant);
    private readonly QseCode[] allQses = [.. qses.Concat(given.Select(each => each.Place.Qse)).Where(qse => !qse.IsNone).Distinct()];
    private readonly int[] allRuns = [.. given.Select(each => each.Place.Run).Where(run => run > 0).Distinct()];
    private readonly Dictionary<Determinant, Place[]> places = [];
    private readonly Dictionary<(Determinant, Per), ILookup<Place, Place>> groups = [];

    /// <summary>Where it is given, and where its drivers make it arise; sorted, so that the order of the input does not matter.</summary>
    public IReadOnlyList<Place> Of(Determinant determinant)
    {
        if (places.TryGetValue(determinant, out var known))
            return known;
        var stated = byDeterminant[determinant].SelectMany(each => each == Given.Unknown(determinant) ? Spread(each.Place, Per.Day, determinant.Per) : [each.Place]);
        var driven = determinant.Drivers.Concat(determinant.Companions).SelectMany(driver =>
            Of(driver).Select(place => place.Only(determinant.Per)).Distinct().SelectMany(place => Spread(place, driver.Per, determinant.Per)));
        return places[determinant] = [.. stated.Concat(driven).Distinct().Order(Place.Order)];
    }

    /// <summary>Those of its places that agree with <paramref name="place"/> in the subscripts that both have.</summary>
    public IEnumerable<Place> Under(Determinant determinant, Per per, Place place)
    {
        var shared = per & determinant.Per;
        if (!groups.TryGetValue((determinant, shared), out var group))
            groups[(determinant, shared)] = group = Of(determinant).ToLookup(each => each.Only(shared));
        return group[place.Only(shared)];
    }

    /// <summary>An hourly driver reaches each of its intervals, and a market total each QSE.</summary>
    private IEnumerable<Place> Spread(Place place, Per from, Per to)
    {
        IEnumerable<Place> spread = [place];
        if (Gains(Per.Hour))
            spread = spread.SelectMany(each => day.Hours.Select(hour => each with { Hour = hour }));
        if (Gains(Per.Interval))
            spread = spread.SelectMany(each => Enumerable.Range(1, Place.IntervalsAnHour).Select(interval => each with { Interval = interval }));
        if (Gains(Per.Qse))
            spread = spread.SelectMany(each => allQses.Select(qse => each with { Qse = qse }));
        if (Gains(Per.Run))
            spread = spread.SelectMany(each => allRuns.Select(run => each with { Run = run }));
        return spread;

        bool Gains(Per subscript) => to.HasFlag(subscript) && !from.HasFlag(subscript);
    }
}
