namespace Portal.Market.Settlement;

/// <summary>What a formula reads through: the calculation, seen from the subscripts of the value being computed.</summary>
/// <param name="calculation">The calculation in progress.</param>
/// <param name="per">Which subscripts are fixed here.</param>
/// <param name="place">Their values.</param>
/// <param name="trace">Collects what is read, when an explanation was asked for.</param>
internal readonly struct Scope(Calculation calculation, Per per, Place place, List<(Determinant, Place)>? trace)
{
    public DayRules Rules => calculation.Rules;

    public Place Place => place;

    /// <summary>The determinant's value here. It takes the subscripts that it has and ignores the rest.</summary>
    public Term this[Determinant determinant]
    {
        get
        {
            if (!per.HasFlag(determinant.Per))
                throw new InvalidOperationException($"{determinant} has a subscript that is not fixed here: sum over it.");
            var own = place.Only(determinant.Per);
            var term = calculation.Read(determinant, own, place.Qse);
            trace?.Add((determinant, own));
            return trace is null ? term : term with { Working = Working.Of(determinant, term.Value) };
        }
    }

    /// <summary>Whether the determinant has any value under these subscripts.</summary>
    public bool Has(Determinant determinant) => PlacesOf(determinant, per).Any();

    /// <summary>Whether a value was handed in for it here, as against worked out.</summary>
    public bool IsGiven(Determinant determinant) => calculation.IsGiven(determinant, place.Only(determinant.Per));

    /// <summary>Σ of a determinant, over its subscripts that are not fixed here.</summary>
    public Term Sum(Determinant determinant) =>
        // A later RUC run builds on the totals of an earlier one, so those cannot all be made at once.
        trace is null && IsOverQses(determinant) && calculation.HasWholeMarket && !determinant.Per.HasFlag(Per.Run)
            ? calculation.MarketTotal(determinant, per, place)
            : Sum(determinant, each => each[determinant]);

    /// <summary>Σ of a term, wherever <paramref name="over"/> has a value under these subscripts.</summary>
    public Term Sum(Determinant over, Formula term) => Sum(over, calculation.Places.Under(over, per, place), term);

    /// <summary>Σ of a determinant over the RUC runs before this one.</summary>
    public Term SumOverEarlierRuns(Determinant determinant)
    {
        var run = place.Run;
        return Sum(determinant, calculation.Places.Under(determinant, per & ~Per.Run, place).Where(each => each.Run < run), earlier => earlier[determinant]);
    }

    /// <summary>Whether a finer input is there to be used. One that could not be read is, so that nothing stands in for it.</summary>
    public bool IsLoaded(Determinant determinant) => Has(determinant) || calculation.UnknownBehind(determinant) is not null;

    /// <summary>The view from each of a determinant's places under these subscripts.</summary>
    public IEnumerable<Scope> Each(Determinant over)
    {
        foreach (var each in calculation.Places.Under(over, per, place))
            yield return new Scope(calculation, per | over.Per, Within(each), trace);
    }

    /// <summary>The same subscripts with other values: another hour, say, or another point.</summary>
    public Scope At(Place other) => new(calculation, per, other, trace);

    /// <summary>For a look that decides how a formula reads, but is no input to it.</summary>
    public Scope Untraced() => new(calculation, per, place, trace: null);

    /// <summary>Where a determinant has values that agree with this place in the subscripts named.</summary>
    public IEnumerable<Place> PlacesOf(Determinant determinant, Per same)
    {
        var places = calculation.Places.Under(determinant, same, place);
        calculation.Used?.UnionWith(places.Select(each => (determinant, each)));
        return places;
    }

    /// <summary>Σ of a term over some of the places of <paramref name="over"/>.</summary>
    public Term Sum(Determinant over, IEnumerable<Place> places, Formula term)
    {
        if (IsOverQses(over) && !calculation.HasWholeMarket)
            return Term.Missing(over, place) with { Working = trace is null ? null : Working.Of(over, null) };

        Term sum = 0;
        List<Working>? workings = trace is null ? null : [];
        foreach (var each in places)
        {
            calculation.Used?.Add((over, each));
            var part = term(new Scope(calculation, per | over.Per, Within(each), trace));
            sum += part with { Working = null };
            if (part.Working is { } working)
                workings?.Add(working);
        }

        if (calculation.UnknownBehind(over) is { } unknown)
            sum = Term.Missing(unknown, Place.Everywhere);
        return workings is null ? sum : sum with { Working = Working.Sigma(over, workings) };
    }

    private bool IsOverQses(Determinant summed) => !per.HasFlag(Per.Qse) && summed.Per.HasFlag(Per.Qse);

    private Place Within(Place inner) => new(
        inner.Hour ?? place.Hour,
        Math.Max(inner.Interval, place.Interval),
        inner.Qse.IsNone ? place.Qse : inner.Qse,
        inner.Resource ?? place.Resource,
        inner.Point ?? place.Point,
        inner.Run > 0 ? inner.Run : place.Run);
}
