namespace Portal.Application.Storage;

[UseCase]
public sealed class Database(Store store)
{
    /// <summary>Creates the database, or brings it up to this release.</summary>
    public Task Open() => store.Read(async db =>
    {
        await store.Engine.Migrate(db);
        return true;
    });
}
