namespace Portal.Market.Settlement;

/// <summary>A day settled from someone's own determinants, which may be about only some of the charge types.</summary>
public sealed class ShadowSettlement
{
    private readonly Calculation calculation;

    public ShadowSettlement(DayRules rules, IReadOnlyCollection<Given> determinants)
    {
        calculation = new Calculation(rules, determinants);
        var present = determinants.Select(each => each.Determinant).ToHashSet();
        var byCharge = calculation.Amounts(Determinant.Charges).Where(amount => !calculation.IsGiven(amount.Charge, amount.Place)).GroupBy(amount => amount.Charge)
            .ToLookup(lines => lines.Any(line => line.Value is not (null or 0)) || lines.All(line => line.Value is not null) || IsAskedFor(lines.Key, present));
        Amounts = [.. byCharge[true].SelectMany(lines => lines)];
        PassedOver = [.. byCharge[false].Select(lines => lines.Key)];
    }

    /// <summary>Calculated or not. An amount that was given is an input, and is not among them.</summary>
    public IReadOnlyList<Amount> Amounts { get; }

    /// <summary>Real-Time charge types that the DAM's awards would lead to, but of which nothing else was given.</summary>
    public IReadOnlyList<Determinant> PassedOver { get; }

    /// <summary>Each value of a determinant: wherever it arises, and wherever an amount's formula read it.</summary>
    public IReadOnlyList<Explanation> Explain(Determinant determinant)
    {
        if (!calculation.IsInForce(determinant))
            return [];
        var places = calculation.Places.Of(determinant).Union(calculation.ComputedAt(determinant));
        return [.. places.Order(Place.Order).ToList().Select(place => calculation.Explain(determinant, place))];
    }

    /// <summary>Whether something of the charge's own market that makes it arise was given.</summary>
    private static bool IsAskedFor(Determinant charge, HashSet<Determinant> present)
    {
        return Reaches(charge);

        bool Reaches(Determinant driver) => driver.IsDayAhead == charge.IsDayAhead && (present.Contains(driver) || driver.Drivers.Any(Reaches));
    }
}
