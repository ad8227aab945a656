namespace Portal.Market.Registration;

public static class RegistryRules
{
    private static readonly Rule Names = new("registry.name", Rule.PortalsOwn, "QSEs, Resources, trains, facilities and Settlement Points have names of letters, digits, _ or -.");
    private static readonly Rule Once = new("registry.repeated", Rule.PortalsOwn, "A file gives each Resource once.");
    private static readonly Rule Limits = new("registry.limits", "3.7.1", "Registered limits are in order, and only an ESR's minimum is negative.");
    private static readonly Rule Qualifications = new("registry.qualification", "3.6.1, 8.1.1.2.1", "A Resource is qualified only for services that its kind can provide.");
    private static readonly Rule Trains = new("registry.train", "3.10.7.2", "A train's configurations are combined-cycle Resources, and a train or a facility has one QSE.");

    public static IReadOnlyList<RegistryVerdict> Check(IReadOnlyList<RegistryEntry> entries, Registry registry)
    {
        var sent = entries.Select(entry => entry.Resource).OfType<Resource>().ToLookup(resource => resource.Name);
        var proposed = new Registry([], registry.Registrations.Concat(sent.Select(same => same.First()))).On(Revision.Base.From);
        return
        [
            .. entries.Select(entry => new RegistryVerdict(entry,
            [
                .. entry.ReadFindings.Concat(Check(entry, proposed, entry.Resource is { } resource && sent[resource.Name].Count() > 1))
                    .Select(finding => finding with { Key = entry.Subject, File = entry.Place.File, Line = entry.Place.Line }),
            ])),
        ];
    }

    private static IEnumerable<Finding> Check(RegistryEntry entry, DayRegistry proposed, bool isRepeated)
    {
        var resource = entry.Resource;
        (string Field, string? Name)[] names =
            [("QSE", $"{entry.Qse.Code}"), ("Resource Name", resource?.Name), ("Settlement Point", resource?.SettlementPoint), ("Train", resource?.Train), ("Facility", resource?.Facility)];
        foreach (var (field, name) in names)
        {
            if (name is not null && !KeyColumn.IsName(name))
                yield return Names.Error(name.Length == 0 ? $"{field} is blank." : $"{Say.Quoted(name)} is not a valid {field}.", "Use 1 to 64 letters, digits, _ or -.") with { Field = field, Value = name };
        }

        if (entry.Qse.Name is { Length: > 200 })
            yield return Names.Error("The company's name is longer than 200 characters.", "Shorten it.") with { Field = "Company" };

        if (resource is null)
            yield break;

        if (isRepeated)
            yield return Once.Error($"{resource.Name} is given more than once.", "Keep one row for it.") with { Field = "Resource Name", Value = resource.Name };

        foreach (var finding in CheckLimits(resource).Concat(CheckQualifications(resource)).Concat(CheckGroups(resource, proposed)))
            yield return finding;
    }

    private static IEnumerable<Finding> CheckLimits(Resource resource)
    {
        foreach (var field in ResourceField.All)
        {
            if (field.Get(resource) is not { } value)
                continue;
            var at = (Finding finding) => finding with { Field = field.Name, Value = Say.Plain(value) };
            if (Math.Abs(value) > Cell.Largest)
                yield return at(Limits.Error($"{field.Name} is too large.", "Give a number below a billion."));
            else if (value < 0 && !(field == ResourceField.MinMw && resource.Kind == ResourceKind.Storage))
                yield return at(Limits.Error($"{field.Name} is negative.", "Give zero or more; only an ESR's Min MW may be negative."));
            else if (Math.Round(value, field.Measure.Decimals) != value)
                yield return at(Limits.Error($"{Say.Plain(value)} has more than {Say.Count(field.Measure.Decimals, "decimal")}.", "Round it yourself."));
        }

        if (resource.MinMw > resource.MaxMw)
            yield return Limits.Error($"Min MW, {Say.Mw(resource.MinMw)}, is above Max MW, {Say.Mw(resource.MaxMw)}.", "Lower Min MW or raise Max MW.") with { Field = "Min MW", Value = $"{resource.MinMw}", Limit = $"{resource.MaxMw}" };
    }

    private static IEnumerable<Finding> CheckQualifications(Resource resource)
    {
        foreach (var (qualification, mw) in resource.Qualified)
        {
            var cause = (qualification, resource.Kind) switch
            {
                (Qualification.RrsUfr, not ResourceKind.NonControllableLoad) => "Only a load on an under-frequency relay (NCLR) provides RRS-UFR.",
                (Qualification.RegUp or Qualification.RegDown or Qualification.RrsPfr or Qualification.Drrs, ResourceKind.NonControllableLoad) =>
                    $"A load that is not controllable cannot provide {qualification.Title()}.",
                _ when mw is <= 0 or > Cell.Largest => $"{Say.Mw(mw)} of {qualification.Title()} is not a quantity to be qualified for.",
                _ => null,
            };
            if (cause is not null)
                yield return Qualifications.Error(cause, $"Remove or correct {qualification.Code()}, or correct the Resource type.") with { Field = "Qualified", Value = qualification.Code() };
        }
    }

    private static IEnumerable<Finding> CheckGroups(Resource resource, DayRegistry proposed)
    {
        if (resource.Train is not null && resource.Type is not (ResourceType.CCGT90 or ResourceType.CCLE90))
            yield return Trains.Error($"A {resource.Type} Resource is not a combined-cycle configuration.", "Leave Train blank, or use the type CCGT90 or CCLE90.") with { Field = "Train", Value = resource.Train };

        if (proposed.TrainOf(resource).FirstOrDefault(other => other.Qse != resource.Qse) is { } configuration)
            yield return Trains.Error($"{configuration.Name} of the same train is represented by {configuration.Qse}.", "Give every configuration of a train one QSE, in one file.") with { Field = "Train", Value = resource.Train };

        if (proposed.FacilityOf(resource).FirstOrDefault(other => other.Qse != resource.Qse) is { } neighbour)
            yield return Trains.Error($"{neighbour.Name} of the same facility is represented by {neighbour.Qse}.", "Give every Resource of a facility one QSE, in one file.") with { Field = "Facility", Value = resource.Facility };
    }
}
