using System.Collections.Concurrent;
using System.Data.Common;
using System.Diagnostics;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace Portal.Tests.Support;

/// <summary>Asks SQLite how it means to run each query of some work. It keeps no statistics, so a small market gets the plans of a large one.</summary>
internal sealed class QueryPlans : IObserver<DiagnosticListener>, IObserver<KeyValuePair<string, object>>
{
    // EF Core's events are the whole process's, and other tests run beside this one.
    private static readonly AsyncLocal<QueryPlans> Current = new();

    private readonly ConcurrentBag<IDisposable> subscriptions = [];
    private readonly ConcurrentQueue<(string Sql, string Step)> steps = [];

    public static async Task<IReadOnlyList<(string Sql, string Step)>> Of(Func<Task> work)
    {
        var plans = Current.Value = new QueryPlans();
        plans.subscriptions.Add(DiagnosticListener.AllListeners.Subscribe(plans));
        try
        {
            // A pooled context that found no listener does not look again for a second.
            await Task.Delay(TimeSpan.FromSeconds(1.1));
            await work();
            return [.. plans.steps];
        }
        finally
        {
            foreach (var subscription in plans.subscriptions)
                subscription.Dispose();
        }
    }

    public void OnNext(DiagnosticListener value)
    {
        if (value.Name == DbLoggerCategory.Name)
            subscriptions.Add(value.Subscribe(this, name => Current.Value == this && name == RelationalEventId.CommandExecuting.Name));
    }

    public void OnNext(KeyValuePair<string, object> value)
    {
        if (Current.Value == this && value.Key == RelationalEventId.CommandExecuting.Name && value.Value is CommandEventData { CommandSource: CommandSource.LinqQuery } query)
            Explain(query.Command);
    }

    public void OnCompleted()
    {
    }

    public void OnError(Exception error)
    {
    }

    private void Explain(DbCommand query)
    {
        using var explain = query.Connection.CreateCommand();
        explain.CommandText = $"EXPLAIN QUERY PLAN {query.CommandText}";
        explain.Parameters.AddRange(query.Parameters.Cast<DbParameter>().ToArray());
        using var plan = explain.ExecuteReader();
        while (plan.Read())
            steps.Enqueue((query.CommandText, (string)plan["detail"]));
    }
}
