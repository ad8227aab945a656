namespace Portal.Application.Storage;

[UseCase]
public sealed class Database(Store store)
{
    /// <summary>Creates the database, or brings it up to this release. A failure keeps the engine's own words, which are for the operator.</summary>
    public Task Open() => Task.Run(async () =>
    {
        await using var db = store.Engine.NewContext();
        await db.Database.OpenConnectionAsync();
        await store.Engine.Migrate(db);
    });
}
