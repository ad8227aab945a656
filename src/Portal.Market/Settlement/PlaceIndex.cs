namespace Portal.Market.Settlement;

/// <summary>Where each determinant has values. Sums read it, so they cost what they add and never scan the market.</summary>
internal sealed class PlaceIndex(OperatingDay day, Edition edition, IReadOnlyCollection<Given> given, IEnumerable<QseCode> qses)
{
    private readonly ILookup<Determinant, Given> byDeterminant = given
        .Where(each => each is not { Determinant.IsMarker: true, Value: 0 } || edition.Number == Edition.First)
        .ToLookup(each => each.Determinant);

    private readonly QseCode[] allQses = [.. qses.Concat(given.Select(each => each.Place.Qse)).Where(qse => !qse.IsNone).Distinct()];
    private readonly int[] allRuns =
        [.. given.Where(each => each.Place.Run > 0 && !each.Determinant.Per.HasFlag(Per.Sced)).Select(each => each.Place.Run).Distinct()];

    private readonly Dictionary<Determinant, Place[]> places = [];
    private readonly QseTables<Dictionary<(Determinant, Per), ILookup<Place, Place>>> groups = new();

    /// <summary>Where it is given, and where its drivers make it arise; sorted, so that the order of the input does not matter.</summary>
    public Place[] Of(Determinant determinant)
    {
        if (places.TryGetValue(determinant, out var known))
            return known;
        var stated = byDeterminant[determinant].SelectMany(each => each == Given.Unknown(determinant) ? Spread(each.Place, Per.Day, determinant.Per) : [each.Place]);
        var method = edition.MethodOf(determinant);
        var driven = method.Drivers.Concat(
            method.Companions).Concat(Derivation.Of(determinant).Select(each => each.From)).SelectMany(driver =>
            Narrowed(Of(driver), determinant.Per).SelectMany(place => Spread(place, driver.Per, determinant.Per)));
        return places[determinant] = [.. stated.Concat(driven).GroupBy(place => place.Qse).OrderBy(own => own.Key).SelectMany(own => own.Distinct().Order(Place.Order))];
    }

    /// <summary>Those of its places that agree with <paramref name="place"/> in the subscripts that both have.</summary>
    public IEnumerable<Place> Under(Determinant determinant, Per per, Place place)
    {
        var shared = per & determinant.Per;
        var qse = shared.HasFlag(Per.Qse) ? place.Qse : QseCode.None;
        if (!groups[qse].TryGetValue((determinant, shared), out var group))
            groups[qse][(determinant, shared)] = group = (shared.HasFlag(Per.Qse) ? Own(Of(determinant), qse) : Of(determinant)).ToLookup(each => each.Only(shared));
        return group[place.Only(shared)];
    }

    /// <summary>Places are sorted by QSE first, so one QSE's are a stretch that two searches find.</summary>
    private static ArraySegment<Place> Own(Place[] sorted, QseCode qse)
    {
        int Count(Func<QseCode, bool> comesFirst) => ~Array.BinarySearch(sorted, default, Comparer<Place>.Create((each, _) => comesFirst(each.Qse) ? -1 : 1));
        var start = Count(other => other < qse);
        return new ArraySegment<Place>(sorted, start, Count(other => other <= qse) - start);
    }

    /// <summary>Sorted places without their other subscripts, each once. Where the QSE stays, only its own are compared.</summary>
    private static IEnumerable<Place> Narrowed(IEnumerable<Place> sorted, Per per)
    {
        var (seen, qse) = (new HashSet<Place>(), QseCode.None);
        foreach (var place in sorted.Select(each => each.Only(per)))
        {
            if (place.Qse != qse)
                seen.Clear();
            qse = place.Qse;
            if (seen.Add(place))
                yield return place;
        }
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
