namespace Portal.Market.Registration;

/// <summary>A message may name its QSE by DUNS number, so a number must mean one QSE.</summary>
internal sealed class DunsNumbers
{
    private static readonly Rule Number = new("registry.duns", Rule.PortalsOwn, "A QSE's DUNS number has 9 or 13 digits, and is no other QSE's.");

    private readonly Registry registry;
    private readonly ILookup<string?, QseCode> claimants;
    private readonly ILookup<QseCode, string?> numbers;

    public DunsNumbers(IEnumerable<RegistryEntry> entries, Registry registry)
    {
        var sent = entries.Select(entry => entry.Qse).Where(qse => qse.Duns is { Length: > 0 }).DistinctBy(qse => (qse.Code, qse.Duns)).ToList();
        this.registry = registry;
        claimants = sent.ToLookup(qse => qse.Duns, qse => qse.Code);
        numbers = sent.ToLookup(qse => qse.Code, qse => qse.Duns);
    }

    public IEnumerable<Finding> Check(Qse qse) =>
        qse.Duns is { Length: > 0 } duns && Fault(qse.Code, duns) is { } fault ? [fault with { Field = "DUNS", Value = duns }] : [];

    private Finding? Fault(QseCode qse, string duns)
    {
        if (duns.Length is not (9 or 13) || !duns.All(char.IsAsciiDigit))
            return Number.Error($"{Say.Quoted(duns)} is not a DUNS number.", "Give 9 or 13 digits, with any leading zeros and no hyphens.");
        if (registry.FindByNameOrDuns(duns) is { } holder && holder.Code != qse)
            return Number.Error($"{duns} is already registered for {holder.Code}.", $"Correct it, or first remove it from {holder.Code}.");
        if (claimants[duns].Count() > 1)
            return Number.Error($"{duns} is also given for {claimants[duns].First(other => other != qse)}.", "Give each QSE its own.");
        return numbers[qse].Count() > 1 ? Number.Error($"{qse} is given more than one DUNS number.", "Give it the same one on every row.") : null;
    }
}
