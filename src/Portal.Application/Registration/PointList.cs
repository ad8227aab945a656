namespace Portal.Application.Registration;

/// <summary>Staff's list of Settlement Points. A file adds to it, since ERCOT publishes its list in several.</summary>
[UseCase]
public sealed class PointList(Store store)
{
    /// <summary>Forgets names that were listed or learned by mistake.</summary>
    public Task Remove(Actor actor, IReadOnlyList<string> names)
    {
        actor.MustBeStaff();
        return store.Write(actor, async change =>
        {
            var removed = await change.Db.Set<PointRecord>().Where(point => names.Contains(point.Name)).ExecuteDeleteAsync();
            RefusedException.Unless(removed > 0, "There is nothing to remove: hubs, zones and Resources' own points always count.");
            change.Audit("registry.points", QseCode.None, $"Removed {(names is [var only] ? only : Say.Count(removed, "Settlement Point"))}.");
            await ReferenceData.Changed(change);
        });
    }

    internal static async Task Add(Change change, IReadOnlyList<string> names)
    {
        if (names.Count == 0)
            return;
        var stored = await change.Db.Set<PointRecord>().ToDictionaryAsync(point => point.Name);
        foreach (var name in names.Distinct())
        {
            if (stored.TryGetValue(name, out var point))
                point.Source = PointSource.List;
            else
                change.Db.Add(new PointRecord { Name = name, Source = PointSource.List });
        }

        change.Audit("registry.points", QseCode.None, $"Listed {Say.Count(names.Count, "Settlement Point")}.");
    }
}
