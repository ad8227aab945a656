using Portal.Application.Items;
using Portal.Market.Settlement;
using Portal.Market.Statements;

namespace Portal.Application.Settlement;

/// <summary>What corrections do to one QSE's day of one charge type. A side is null when a line of it is not calculated.</summary>
/// <param name="Qse">Whose it is.</param>
/// <param name="Charge">The charge type.</param>
/// <param name="Before">The day's total as things stand now.</param>
/// <param name="After">The day's total with the corrections.</param>
/// <param name="Difference">How the calculated lines move. Negative is in the QSE's favour.</param>
public sealed record CorrectionEffect(QseCode Qse, Determinant Charge, decimal? Before, decimal? After, decimal Difference);

/// <summary>Overrides of determinants, and calls to settle a day again. Either brings a resettlement on the next Business Day.</summary>
[UseCase]
public sealed class Corrections(Store store, MarketReader markets, DayCalculator calculator)
{
    public const int LongestReason = 2_000;

    public Task<IReadOnlyList<Correction>> OfDay(Actor actor, OperatingDay day)
    {
        actor.MustBeStaff();
        return store.Read(db => db.Corrections(day));
    }

    /// <summary>Every QSE's charge types that would move, on either of the day's statements. Nothing is stored.</summary>
    public Task<IReadOnlyList<CorrectionEffect>> Preview(Actor actor, OperatingDay day, IReadOnlyList<Given> corrections)
    {
        actor.MustBeStaff();
        return store.Read<IReadOnlyList<CorrectionEffect>>(async db =>
        {
            var market = await markets.State(db, store.Now);
            Check(corrections, day, market);
            List<Given> standing = [.. (await db.Corrections(day)).Select(correction => correction.Under(market.Rulebook))];
            List<CorrectionEffect> effects = [];
            foreach (var settled in Enum.GetValues<SettledMarket>())
            {
                var (before, after) = (await Lines(settled, standing), await Lines(settled, [.. standing, .. corrections]));
                effects.AddRange(
                    from key in before.Union(after).Select(lines => lines.Key).Distinct()
                    where Moved.Between(before[key], after[key]).Count > 0
                    select new CorrectionEffect(key.Qse, key.Charge, Total(before[key]), Total(after[key]), Calculated(after[key]) - Calculated(before[key])));
            }

            return [.. effects.OrderBy(effect => effect.Qse)];

            async Task<ILookup<(QseCode Qse, Determinant Charge), Given>> Lines(SettledMarket settled, List<Given> overriding) =>
                (await calculator.Of(db, settled, day, market, overriding)).Amounts(DaySettlement.Charges(settled))
                    .ToLookup(amount => (amount.Place.Qse, amount.Charge), amount => new Given(amount.Charge, amount.Place, amount.Value));
        });
    }

    /// <summary>Stores corrections that no dispute asked for. Returns the day of the resettlement.</summary>
    public Task<LocalDate> Make(Actor actor, OperatingDay day, IReadOnlyList<Given> corrections, string reason)
    {
        actor.MustBeStaff();
        return store.Write(actor, change => Add(change, day, corrections, reason));
    }

    /// <summary>Stores corrections within the caller's change, which has authorised them. Returns the day of the resettlement.</summary>
    internal async Task<LocalDate> Add(Change change, OperatingDay day, IReadOnlyList<Given> corrections, string reason, long? dispute = null)
    {
        reason = FreeText.Reason(reason, LongestReason);
        var market = await markets.State(change.Db, change.Now);
        Check(corrections, day, market);

        var dueOn = market.Rulebook.BusinessDays.Plus(OperatingDay.Of(change.Now).Date, 1);
        change.Db.Add(new ResettlementRecord
        {
            Day = day,
            Corrections = ValueLines.Write([.. corrections, Edition.Of(corrections).AsGiven]),
            Reason = reason,
            Dispute = dispute,
            AskedBy = change.Actor.Name,
            AskedAt = change.Now,
            DueOn = dueOn,
        });
        foreach (var (determinant, place, value) in corrections)
            change.Audit("settlement.correct", place.Qse, $"{determinant} for {day} ({place.InWords()}) set to {value}. {reason}");
        if (corrections.Count == 0)
            change.Audit("settlement.resettle", QseCode.None, $"{day} is to be settled again. {reason}");
        change.Signal(Statements.Topic);
        return dueOn;
    }

    /// <summary>For a feature whose <see cref="SettlementInput"/> has changed: those of the days that have statements are settled again.</summary>
    internal async Task Resettle(Change change, IReadOnlyCollection<OperatingDay> days, string reason)
    {
        var settled = await change.Db.Statements().Select(statement => statement.Day).Distinct().ToListAsync();
        foreach (var day in days.Intersect(settled))
            await Add(change, day, [], reason);
    }

    private static decimal Calculated(IEnumerable<Given> lines) => lines.Sum(line => line.Value ?? 0);

    private static decimal? Total(IEnumerable<Given> lines) => lines.All(line => line.Value is not null) ? Calculated(lines) : null;

    private static void Check(IReadOnlyList<Given> corrections, OperatingDay day, MarketState market)
    {
        if (market.SuspensionOf(day) is null && corrections.Select(correction => correction.Determinant).FirstOrDefault(each => each.IsOfSuspension) is { } misplaced)
            throw new RefusedException($"{misplaced} belongs to a Market Suspension (25.5), and {day} was not suspended. Check the day and the determinant.");
        if (corrections.Select(correction => Subscripts.Fault(correction, day, market.Registry)).OfType<string>().Distinct().ToList() is [_, ..] faults)
            throw new RefusedException(string.Join(' ', faults));
        if (corrections.GroupBy(correction => (correction.Determinant, correction.Place)).FirstOrDefault(same => same.Count() > 1) is { } twice)
            throw new RefusedException($"{twice.Key.Determinant} ({twice.Key.Place.InWords()}) is corrected twice. Keep one value.");
    }
}
