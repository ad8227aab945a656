namespace Portal.Market.Registration;

/// <summary>From when a change to a Resource may hold, so that the past does not move by accident.</summary>
/// <param name="market">The market before the change.</param>
/// <param name="lastUse">For a QSE and a Resource, the last day with a closed DAM for which anything of it was accepted.</param>
public sealed class EffectiveDates(MarketState market, IReadOnlyDictionary<(QseCode Qse, string Resource), OperatingDay> lastUse)
{
    public const string Field = "Effective Date";

    private static readonly Rule Dated = new(
        "registry.effective-date",
        Rule.PortalsOwn,
        "A change to a Resource holds from its effective date. A move or a retirement cannot reach back into days that its QSE has used.");

    private readonly OperatingDay today = OperatingDay.Of(market.Now);
    private readonly OperatingDay firstOpenDay = FirstOpenDay(market.Rulebook, market.Now);

    /// <summary>The first day whose DAM has not closed.</summary>
    public static OperatingDay FirstOpenDay(Rulebook rulebook, Instant now)
    {
        var tomorrow = OperatingDay.Of(now).Next;
        return now < rulebook.For(tomorrow).Deadlines.DamCloses ? tomorrow : tomorrow.Next;
    }

    /// <summary>Gives an undated change its date, and says so. A row that changes nothing takes the date that it already has.</summary>
    internal RegistryEntry Date(RegistryEntry entry)
    {
        if (entry.Resource is not { From: null } sent || market.Registry.HistoryOf(sent.Name).ToList() is not [var first, ..] history)
            return entry;

        var current = market.Registry.RegistrationOn(today, sent.Name) ?? first;
        if (history.SkipWhile(each => each != current).FirstOrDefault(sent.HasSameTermsAs) is { } same)
            return entry with { Resource = same };

        var from = Later(sent.TakesAway(current) ? firstOpenDay : today, current.From);
        var assumed = Dated.Warning(
            $"No {Field} is given, so the change holds from {from}. Earlier days keep what was registered.",
            $"Nothing, if that is what you meant. Otherwise give the {Field}.");
        return entry with { Resource = sent with { From = from }, ReadFindings = [.. entry.ReadFindings, assumed with { Field = Field }] };
    }

    internal IEnumerable<Finding> Check(Resource sent, Registry proposed)
    {
        if (sent.From is not { } from || market.Registry.RegistrationOn(from, sent.Name) is not { } replaced || sent.HasSameTermsAs(replaced))
            yield break;

        var next = proposed.HistoryOf(sent.Name).FirstOrDefault(later => later.From > from);
        if (sent.TakesAway(replaced) && lastUse.TryGetValue((replaced.Qse, sent.Name), out var used) && used >= from)
        {
            yield return Placed(Dated.Error(
                $"{replaced.Qse} has plans, awards or meter data for {sent.Name} through {used}, a day whose DAM has closed.",
                $"Use {used.Next} or later.")) with
            { Limit = $"{used.Next}" };
        }
        else if (from < today)
        {
            yield return Placed(Dated.Warning(
                $"{from} has passed. Issued statements keep their amounts, but later ones for the days from then will use this.",
                "Nothing, if this corrects a mistake. Otherwise use today or a later day."));
        }

        if (next is not null)
        {
            yield return Placed(Dated.Warning(
                $"This holds only until {next.From}, when another registration of {sent.Name} begins.",
                "Change that one too, if this should last."));
        }

        Finding Placed(Finding finding) => finding with { Field = Field, Value = $"{from}" };
    }

    private static OperatingDay Later(OperatingDay day, OperatingDay? other) => other is { } known && known > day ? known : day;
}
