using Portal.Market.Settlement.RealTime;

namespace Portal.Market.Settlement;

/// <summary>What one statement would net to. Negative is paid to the QSE.</summary>
public sealed record ShadowNet(QseCode Qse, SettledMarket Market, decimal Calculated, int NotCalculated);

/// <summary>A day settled from someone's own determinants, which may be about only some of the charge types.</summary>
public sealed class ShadowSettlement
{
    private readonly IReadOnlyCollection<Given> file;
    private readonly IReadOnlyCollection<Given> determinants;
    private readonly Calculation calculation;

    /// <param name="rules">The day and its rules.</param>
    /// <param name="determinants">The file's values for the day.</param>
    /// <param name="viewOf">The QSE whose view it is: others' rows are left out, and a market total that is not given is unknown.</param>
    public ShadowSettlement(DayRules rules, IReadOnlyCollection<Given> determinants, QseCode? viewOf = null)
    {
        file = determinants;
        this.determinants = viewOf is null ? determinants : [.. determinants.Where(each => each.Place.Qse.IsNone || each.Place.Qse == viewOf)];
        calculation = new Calculation(rules, this.determinants, viewOf is { } own ? [own] : []) { HasWholeMarket = viewOf is null, Used = [] };

        var byCharge = calculation.Amounts(Determinant.Charges)
            .Where(amount => amount.Charge.IsPosted || !calculation.IsGiven(amount.Charge, amount.Place))
            .GroupBy(amount => amount.Charge)
            .ToLookup(IsStated);
        Amounts = [.. byCharge[true].SelectMany(lines => lines.Key == RevenueNeutrality.Amount ? InHoursOfLoad(lines) : lines)];
        PassedOver = [.. byCharge[false].Select(lines => lines.Key)];
    }

    public Edition Edition => calculation.Edition;

    /// <summary>Calculated or not. An amount that was given in place of its formula is an input, and is not among them.</summary>
    public IReadOnlyList<Amount> Amounts { get; }

    /// <summary>Real-Time charge types that the DAM's awards would lead to, but of which nothing else was given.</summary>
    public IReadOnlyList<Determinant> PassedOver { get; }

    /// <summary>Each QSE's statements, counting the amounts that were given too.</summary>
    public IEnumerable<ShadowNet> Nets =>
        from line in Amounts.Select(amount => new Given(amount.Charge, amount.Place, amount.Value)).Concat(GivenAmounts)
        group line.Value by (line.Place.Qse, Market: line.Determinant.IsDayAhead ? SettledMarket.DayAhead : SettledMarket.RealTime) into lines
        orderby lines.Key.Qse, lines.Key.Market
        select new ShadowNet(lines.Key.Qse, lines.Key.Market, lines.Sum() ?? 0, lines.Count(value => value is null));

    private IEnumerable<Given> GivenAmounts =>
        from each in determinants
        where each.Determinant is { Kind: DeterminantKind.Charge, IsPosted: false } && !each.Place.Qse.IsNone
        where calculation.IsInForce(each.Determinant)
        select each;

    /// <summary>Where the rows are all one QSE's: the market totals that were made of them alone, and the charges that rest on those.</summary>
    public (IReadOnlyList<Determinant> Totals, IReadOnlyList<Determinant> Charges) TotalsOfOneQse()
    {
        if (!calculation.HasWholeMarket || determinants.Select(each => each.Place.Qse).Where(qse => !qse.IsNone).Distinct().ToList() is not [var only])
            return ([], []);
        var calculated = Amounts.Where(amount => amount.Value is not null).Select(amount => (amount.Charge, amount.Place)).ToHashSet();
        var alone = new Calculation(calculation.Rules, determinants, only) { HasWholeMarket = false };
        List<Amount> resting =
        [
            .. alone.Amounts(Amounts.Select(amount => amount.Charge).Distinct())
                .Where(amount => amount.Value is null && calculated.Contains((amount.Charge, amount.Place))),
        ];
        var totals = resting.SelectMany(amount => amount.Gaps).Select(gap => gap.Determinant).Distinct();
        return ([.. totals], [.. resting.Select(amount => amount.Charge).Distinct()]);
    }

    /// <summary>A sentence for each determinant with values that no formula read, with the reason.</summary>
    public IEnumerable<string> Unused() => new UnusedValues(calculation, determinants).Describe();

    /// <summary>A sentence for each way in which the file may not mean what it was taken to mean.</summary>
    public IEnumerable<string> Doubts() => new DoubtfulInputs(calculation, file, Amounts).Describe();

    /// <summary>Each value of a determinant: wherever it arises, and wherever an amount's formula read it.</summary>
    public IReadOnlyList<Explanation> Explain(Determinant determinant)
    {
        if (!calculation.IsInForce(determinant))
            return [];
        var places = calculation.Places.Of(determinant).Union(calculation.ComputedAt(determinant));
        return [.. places.Order(Place.Order).ToList().Select(place => calculation.Explain(determinant, place))];
    }

    /// <summary>A file may give shares for only the hours of another charge. The other hours are not about neutrality.</summary>
    private IEnumerable<Amount> InHoursOfLoad(IEnumerable<Amount> lines)
    {
        var hours = calculation.Places.Of(RealTimeInputs.Share).Select(place => place.Hour).ToHashSet();
        return lines.Where(line => line.Value is not null || hours.Contains(line.Place.Hour));
    }

    private bool IsStated(IGrouping<Determinant, Amount> lines) =>
        lines.Any(line => line.Value is not (null or 0)) || lines.All(line => line.Value is not null) || IsAskedFor(lines.Key);

    /// <summary>Whether something of the charge's own market that makes it arise was given.</summary>
    private bool IsAskedFor(Determinant charge)
    {
        var present = determinants.Select(each => each.Determinant).ToHashSet();

        // A PTP Obligation is a DAM award, so it is the Real-Time prices that ask for its payment.
        if (charge == RealTimePtp.Amount || charge == RealTimePtp.LinkedAmount)
            return present.Contains(RealTimeInputs.Price);

        // Neutrality follows from any Real-Time amount, but a file with no load or shares is not about it.
        return Reaches(charge == RevenueNeutrality.Amount ? RealTimeInputs.Share : charge);

        bool Reaches(Determinant driver) =>
            driver.IsDayAhead == charge.IsDayAhead && (present.Contains(driver) || Edition.MethodOf(driver).Drivers.Any(Reaches));
    }
}
