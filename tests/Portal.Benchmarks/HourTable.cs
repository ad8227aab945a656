using Microsoft.Data.Sqlite;
using Portal.Market.Plans;

namespace Portal.Benchmarks;

/// <summary>The least that storing COPs could be: a row an hour, one prepared statement and one transaction, as durable as the portal's.</summary>
internal sealed class HourTable
{
    private readonly string connectionString;

    public HourTable(string folder)
    {
        connectionString = new SqliteConnectionStringBuilder { DataSource = Path.Combine(Directory.CreateDirectory(folder).FullName, "hours.db") }.ToString();
        var columns = Cop.Product.Columns.Select(column => $"\"{column.Name}\" {(column.Measure is null ? "TEXT" : "REAL")}");
        using var connection = Open();
        using var create = new SqliteCommand(
            $"CREATE TABLE Hours (Day TEXT, Qse TEXT, Resource TEXT, Hour INTEGER, {string.Join(", ", columns)}, PRIMARY KEY (Day, Qse, Resource, Hour))", connection);
        create.ExecuteNonQuery();
    }

    public int Insert(IEnumerable<SentItem> plans)
    {
        using var connection = Open();
        using var transaction = connection.BeginTransaction();
        using var insert = connection.CreateCommand();
        SqliteParameter Add() => insert.Parameters.AddWithValue($"$p{insert.Parameters.Count}", DBNull.Value);
        var (day, qse, resource, hour) = (Add(), Add(), Add(), Add());
        var values = Cop.Product.Columns.Select(column => (Column: column, Parameter: Add())).ToArray();
        insert.CommandText = $"INSERT INTO Hours VALUES ({string.Join(", ", insert.Parameters.Cast<SqliteParameter>().Select(parameter => parameter.ParameterName))})";
        insert.Prepare();

        var rows = 0;
        foreach (var plan in plans)
        {
            (day.Value, qse.Value, resource.Value) = ($"{plan.Id.Day}", $"{plan.Id.Qse}", $"{plan.Id.Key}");
            foreach (var row in plan.Rows)
            {
                hour.Value = row.Hour.Ending;
                foreach (var (column, parameter) in values)
                    parameter.Value = row.Number(column) is { } number ? (double)number : row.Text(column) ?? (object)DBNull.Value;
                rows += insert.ExecuteNonQuery();
            }
        }

        transaction.Commit();
        return rows;
    }

    private SqliteConnection Open()
    {
        var connection = new SqliteConnection(connectionString);
        connection.Open();
        using var durable = new SqliteCommand("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL", connection);
        durable.ExecuteNonQuery();
        return connection;
    }
}
