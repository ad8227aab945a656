using Portal.Market.Offers;

namespace Portal.Application.Rules;

public sealed record RecordedChange(Parameter Parameter, OperatingDay From, decimal Value, string Reason, string MadeBy, Instant MadeAt);

/// <summary>Staff change the rulebook's figures, never for a day that has been traded. The rules and their history are public.</summary>
[UseCase]
public sealed class RulebookKeeper(Store store, ReferenceData reference)
{
    public const int LongestReason = 500;

    private static readonly Parameter[] Floors = [OfferCaps.ServiceFloor, DrrsOffer.OfferFloor, DrrsOffer.CapacityFloor, FloorBand.NonSpinFloor];
    private static readonly Parameter[] Caps = [OfferCaps.DayAhead, OfferCaps.RealTime];

    /// <summary>The first Operating Day whose DAM is still open.</summary>
    public static OperatingDay FirstChangeableDay(Rulebook rulebook, Instant now)
    {
        var tomorrow = OperatingDay.Of(now).Next;
        return now < rulebook.For(tomorrow).Deadlines.DamCloses ? tomorrow : tomorrow.Next;
    }

    /// <summary>Newest first.</summary>
    public async Task<IReadOnlyList<RecordedChange>> History() =>
    [
        .. from change in await store.Read(db => db.Set<ParameterChangeRecord>().OrderByDescending(change => change.Id).ToListAsync())
           join parameter in Parameter.All on change.Parameter equals parameter.Id
           select new RecordedChange(parameter, change.From, change.Value, change.Reason, change.MadeBy, change.MadeAt),
    ];

    public Task Change(Actor actor, ParameterChange asked, string reason)
    {
        actor.MustBeStaff();
        var (parameter, from, value) = asked;
        return store.Write(actor, async change =>
        {
            var before = (await reference.Read(change.Db)).Rulebook;
            if (Fault(asked, before, change.Now) is { } fault)
                throw new RefusedException(fault);
            reason = FreeText.Reason(reason, LongestReason);

            change.Db.Add(new ParameterChangeRecord { Parameter = parameter.Id, From = from, Value = value, Reason = reason, MadeBy = actor.Name, MadeAt = change.Now });
            change.Audit("rulebook.parameter", QseCode.None, $"{parameter.Id} from {from}: {parameter.Format(before.For(from)[parameter])} to {parameter.Format(value)}. {reason}");
            await ReferenceData.Changed(change);
        });
    }

    private static string? Fault(ParameterChange asked, Rulebook before, Instant now)
    {
        var (parameter, from, value) = asked;
        var (first, bounds) = (FirstChangeableDay(before, now), ParameterBounds.Of(parameter));
        if (from < first)
            return $"The DAM for {from} has closed, so its rules cannot change. Choose an Operating Day from {first} on.";
        if (!bounds.Allow(value))
        {
            var precision = bounds.Decimals == 0 ? "a whole number" : $"a value with at most {Say.Count(bounds.Decimals, "decimal")}";
            return $"Give {precision} from {parameter.Format(bounds.Least)} to {parameter.Format(bounds.Most)}.";
        }

        if (before.For(from)[parameter] == value)
            return $"It is already {parameter.Format(value)} on {from}. Give another value or another day.";

        var after = new Rulebook(before.Profile, [.. before.Changes, asked]);
        foreach (var (was, becomes) in before.For(from).Deadlines.Milestones.Zip(after.For(from).Deadlines.Milestones))
        {
            if (was.At != becomes.At && Instant.Min(was.At, becomes.At) <= now)
                return $"For {from}, \"{was.Title}\" would move to or from a time that has passed. Start the change a day later.";
        }

        // Changes already made for later days will meet this one too.
        return after.Changes.Select(change => change.From).Where(day => day >= from).Order().Select(day => Disorder(after.For(day))).FirstOrDefault(fault => fault is not null);
    }

    private static string? Disorder(DayRules rules)
    {
        var milestones = rules.Deadlines.Milestones;
        var deadlines = from pair in milestones.Zip(milestones.Skip(1))
                        where pair.First.At >= pair.Second.At
                        select $"For {rules.Day}, \"{pair.First.Title}\" ({pair.First.At.ToMinute()}) would not come before \"{pair.Second.Title}\" ({pair.Second.At.ToMinute()}).";
        var prices = from floor in Floors
                     from cap in Caps
                     where rules[floor] > rules[cap]
                     select $"For {rules.Day}, \"{floor.Title}\" ({floor.Format(rules[floor])}) would be above \"{cap.Title}\" ({cap.Format(rules[cap])}).";
        return deadlines.Concat(prices).Select(fault => $"{fault} Choose another value, or change the other one first.").FirstOrDefault();
    }
}
