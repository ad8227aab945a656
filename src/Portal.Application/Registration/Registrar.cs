namespace Portal.Application.Registration;

/// <summary>Staff keep the registry; a QSE sees its own part.</summary>
[UseCase]
public sealed class Registrar(Store store, ReferenceData reference)
{
    /// <summary>Every QSE, since counterparties must be named, and the Resources that the actor may see.</summary>
    public async Task<Registry> Read(Actor actor)
    {
        var registry = (await store.Read(reference.Read)).Registry;
        return actor.IsStaff ? registry : registry.SeenBy(actor.IsQseUser ? actor.Qse : QseCode.None);
    }

    public async Task<IReadOnlyList<RegistryVerdict>> Preview(Actor actor, IReadOnlyList<RegistryEntry> entries)
    {
        actor.MustBeStaff();
        return RegistryRules.Check(entries, await Read(actor));
    }

    /// <summary>Stores the entries that pass. A blank company name keeps the one registered.</summary>
    public Task<IReadOnlyList<RegistryVerdict>> Save(Actor actor, IReadOnlyList<RegistryEntry> entries)
    {
        actor.MustBeStaff();
        return store.Write(actor, change => Save(change, entries));
    }

    /// <summary>Saves a form, unless what is registered is no longer what the form was opened on: <paramref name="edited"/>, or with null nothing.</summary>
    public Task<RegistryVerdict> SaveEdit(Actor actor, RegistryEntry entry, RegistryEntry? edited)
    {
        actor.MustBeStaff();
        return store.Write(actor, async change =>
        {
            var registry = (await reference.Read(change.Db)).Registry;
            var isCurrent = entry.Resource is { } resource
                ? StoredJson.Write(registry.HistoryOf(resource.Name).LastOrDefault()) == StoredJson.Write(edited?.Resource)
                : registry.Find(entry.Qse.Code) == edited?.Qse;
            if (!isCurrent)
            {
                throw new RefusedException(edited is null
                    ? $"{entry.Subject} is already registered. Edit it, or choose another name."
                    : $"{entry.Subject} was changed while you were editing it. Open it again to see how, and repeat your changes.");
            }

            return (await Save(change, [entry]))[0];
        });
    }

    internal async Task<IReadOnlyList<RegistryVerdict>> Save(Change change, IReadOnlyList<RegistryEntry> entries)
    {
        var verdicts = RegistryRules.Check(entries, (await reference.Read(change.Db)).Registry);
        var qses = await change.Db.Set<QseRecord>().ToDictionaryAsync(qse => qse.Code);
        var resources = await change.Db.Set<ResourceRecord>().ToDictionaryAsync(resource => resource.Name);
        foreach (var entry in verdicts.Where(verdict => verdict.IsAccepted).Select(verdict => verdict.Entry))
        {
            SaveQse(change, qses, entry.Qse);
            if (entry.Resource is { } resource)
                SaveResource(change, resources.GetValueOrDefault(resource.Name), resource);
        }

        await ReferenceData.Changed(change);
        return verdicts;
    }

    /// <summary>Saves one Resource as part of another change, which fails with it.</summary>
    internal async Task Amend(Change change, Resource resource)
    {
        if ((await Save(change, [new RegistryEntry(new Qse(resource.Qse), resource)]))[0].Findings.FirstOrDefault(finding => finding.IsError) is { } error)
            throw new RefusedException($"The registry refuses {resource.Name}. {error.Message} {error.Fix}");
    }

    private static void SaveQse(Change change, Dictionary<QseCode, QseRecord> qses, Qse qse)
    {
        if (qses.TryGetValue(qse.Code, out var record) && (qse.Name is null || qse.Name == record.Name))
            return;
        record ??= qses[qse.Code] = change.Db.Add(new QseRecord { Code = qse.Code }).Entity;
        record.Name = qse.Name;
        change.Audit("registry.qse", qse.Code, $"{qse.Code} {qse.Name}".Trim());
    }

    private static void SaveResource(Change change, ResourceRecord? record, Resource resource)
    {
        var details = StoredJson.Write(resource);
        if (record?.Details == details)
            return;
        if (record is null)
            change.Db.Add(new ResourceRecord { Name = resource.Name, Qse = resource.Qse, Details = details });
        else
            (record.Qse, record.Details) = (resource.Qse, details);
        change.Audit("registry.resource", resource.Qse, details);
    }
}
