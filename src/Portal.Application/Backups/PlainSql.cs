using System.Data.Common;

namespace Portal.Application.Backups;

/// <summary>A backup works on the tables as they are, which in an older database are not those of this build's model.</summary>
internal static class PlainSql
{
    public static string Quoted(string name) => $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    /// <summary>The values are <c>@p0</c>, <c>@p1</c> and so on.</summary>
    public static DbCommand Command(this DbContext db, string sql, params IEnumerable<object> values)
    {
        var command = db.Database.GetDbConnection().CreateCommand();
        command.CommandText = sql;

        // A large table takes as long as it takes. SQLite's limit is only on the wait for a lock.
        if (db.Database.IsNpgsql())
            command.CommandTimeout = 0;
        foreach (var (index, value) in values.Index())
        {
            var parameter = command.CreateParameter();
            (parameter.ParameterName, parameter.Value) = ($"@p{index}", value);
            command.Parameters.Add(parameter);
        }

        return command;
    }

    public static async Task Run(this DbContext db, string sql, params object[] values)
    {
        await using var command = db.Command(sql, values);

        // SQLite's ExecuteNonQuery hides the failure of any statement that follows one with an answer.
        await using var reader = await command.ExecuteReaderAsync();
        while (await reader.NextResultAsync())
            continue;
    }

    /// <summary>The first column of every row.</summary>
    public static async Task<List<T>> Values<T>(this DbContext db, string sql, params object[] values)
    {
        await using var command = db.Command(sql, values);
        await using var reader = await command.ExecuteReaderAsync();
        List<T> found = [];
        while (await reader.ReadAsync())
            found.Add(reader.GetFieldValue<T>(0));
        return found;
    }

    public static async Task<long> CountRows(this DbContext db, string table) => (await db.Values<long>($"SELECT count(*) FROM {Quoted(table)}"))[0];
}
