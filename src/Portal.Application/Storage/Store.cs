using System.Data.Common;
using Microsoft.Extensions.DependencyInjection;
using Portal.Application.Audit;

namespace Portal.Application.Storage;

/// <summary>The one way to the database. Writes run one at a time, each in a transaction with its audit records.</summary>
[UseCase]
public sealed class Store(IServiceProvider services, IClock clock, Signals signals) : IDisposable
{
    private readonly IDbContextFactory<PortalDbContext> contexts = services.GetRequiredService<IDbContextFactory<PortalDbContext>>();
    private readonly SemaphoreSlim writer = new(1);

    internal Instant Now => clock.GetCurrentInstant();

    public void Dispose() => writer.Dispose();

    /// <summary>SQLite's async calls block, so the work leaves the caller's thread, which may be a page's.</summary>
    internal Task<T> Read<T>(Func<PortalDbContext, Task<T>> query) => Task.Run(async () =>
    {
        await using var db = await contexts.CreateDbContextAsync();
        db.ChangeTracker.QueryTrackingBehavior = QueryTrackingBehavior.NoTracking;
        await db.Database.OpenConnectionAsync();
        return await query(db);
    });

    internal Task Write(Actor actor, Func<Change, Task> work) => Write(actor, async change =>
    {
        await work(change);
        return true;
    });

    /// <summary>What <paramref name="work"/> reads cannot change under it. It must not start another write.</summary>
    internal async Task<T> Write<T>(Actor actor, Func<Change, Task<T>> work)
    {
        // Taken before the wait: a deadline is met by the time of receipt, not of storage.
        var receivedAt = Now;
        Change change;
        T result;
        await writer.WaitAsync();
        try
        {
            (change, result) = await Task.Run(() => Commit(actor, receivedAt, work));
        }
        catch (Exception failure) when (failure is DbException or DbUpdateException)
        {
            throw new RefusedException($"The database did not take the change, so nothing was stored ({failure.GetBaseException().Message}). Try again, and tell the administrator if it persists.", failure);
        }
        finally
        {
            writer.Release();
        }

        signals.Raise(change.Signals);
        return result;
    }

    private async Task<(Change, T)> Commit<T>(Actor actor, Instant receivedAt, Func<Change, Task<T>> work)
    {
        await using var db = await contexts.CreateDbContextAsync();
        await using var transaction = await db.Database.BeginTransactionAsync();
        var change = new Change(db, actor, receivedAt);
        var result = await work(change);
        await AuditRecord.Append(db, change.AuditRecords);
        await db.SaveChangesAsync();
        await transaction.CommitAsync();
        return (change, result);
    }
}
