using System.Data.Common;
using Npgsql;
using static Portal.Application.Backups.PlainSql;

namespace Portal.Application.Backups;

/// <summary>Streams every row between a SQLite and a PostgreSQL database of the same level. The caller holds a transaction on each.</summary>
internal sealed class TableCopier(DbContext sqlite, DbContext postgres)
{
    private const string ColumnsOfTable = "FROM information_schema.columns WHERE table_schema = current_schema() AND table_name = @p0";

    public Task ToSqlite() => Copy(postgres, Insert, async (table, sequence) =>
    {
        var last = await postgres.Values<long>($"SELECT last_value FROM {sequence} WHERE is_called");
        if (last is [var number])
            await sqlite.Run("DELETE FROM sqlite_sequence WHERE name = @p0; INSERT INTO sqlite_sequence VALUES (@p0, @p1)", table, number);
    });

    public Task ToPostgres() => Copy(sqlite, Import, async (table, sequence) =>
    {
        var last = await sqlite.Values<long>("SELECT seq FROM sqlite_sequence WHERE name = @p0 AND seq > 0", table);
        if (last is [var number])
            await postgres.Run("SELECT setval(@p0::regclass, @p1)", sequence, number);
    });

    private static async IAsyncEnumerable<object[]> Rows(DbContext source, Table table)
    {
        await using var command = source.Command($"SELECT {table.Columns} FROM {Quoted(table.Name)}");
        await using var reader = await command.ExecuteReaderAsync();
        while (await reader.ReadAsync())
            yield return [.. table.Types.Select((type, column) => reader.IsDBNull(column) ? DBNull.Value : Value(reader, column, type))];
    }

    // SQLite keeps decimals and dates as text, so it is PostgreSQL's type that says what a value is.
    private static object Value(DbDataReader reader, int column, string type) => type switch
    {
        "text" or "character varying" => StorableText.Of(reader.GetString(column)),
        "bigint" => reader.GetInt64(column),
        "integer" => reader.GetInt32(column),
        "smallint" => reader.GetInt16(column),
        "boolean" => reader.GetBoolean(column),
        "numeric" => reader.GetDecimal(column),
        "uuid" => reader.GetGuid(column),
        "bytea" => reader.GetFieldValue<byte[]>(column),
        "date" => reader.GetFieldValue<DateOnly>(column),
        "timestamp with time zone" => reader.GetFieldValue<DateTimeOffset>(column).ToUniversalTime(),
        _ => throw new RefusedException($"The column {reader.GetName(column)} is of the type {type}, which cannot be copied."),
    };

    /// <param name="source">The one of the two that is read.</param>
    /// <param name="write">Stores a table's rows in the other.</param>
    /// <param name="carryOnNumbering">Given a table and its sequence. No number is given twice, not even that of a row since deleted.</param>
    private async Task Copy(DbContext source, Func<Table, IAsyncEnumerable<object[]>, Task> write, Func<string, string, Task> carryOnNumbering)
    {
        foreach (var name in await Schema.MarketTables(sqlite))
        {
            var table = await Describe(name);
            await write(table, Rows(source, table));
            var (inSqlite, inPostgres) = (await sqlite.CountRows(name), await postgres.CountRows(name));
            RefusedException.Unless(inSqlite == inPostgres, $"The copy was given up: {name} has {Say.Count(inSqlite, "row")} in SQLite and {inPostgres:N0} in PostgreSQL.");
            foreach (var sequence in await postgres.Values<string>($"SELECT pg_get_serial_sequence(@p1, column_name) {ColumnsOfTable} AND is_identity = 'YES'", name, Quoted(name)))
                await carryOnNumbering(name, sequence);
        }
    }

    private async Task<Table> Describe(string name)
    {
        var columns = await postgres.Values<string>($"SELECT column_name::text {ColumnsOfTable} ORDER BY ordinal_position", name);
        var differing = columns.ToHashSet();
        differing.SymmetricExceptWith(await sqlite.Values<string>("SELECT name FROM pragma_table_info(@p0)", name));
        if (differing.Count > 0)
            throw new RefusedException($"The table {name} is not as its migrations made it, and cannot be copied. It differs in {Say.List(differing)}.");
        return new Table(name, string.Join(", ", columns.Select(Quoted)), await postgres.Values<string>($"SELECT data_type::text {ColumnsOfTable} ORDER BY ordinal_position", name));
    }

    private async Task Insert(Table table, IAsyncEnumerable<object[]> rows)
    {
        var places = string.Join(", ", table.Types.Select((_, column) => $"@p{column}"));
        await using var insert = sqlite.Command($"INSERT INTO {Quoted(table.Name)} ({table.Columns}) VALUES ({places})", table.Types.Select(object (_) => DBNull.Value));
        await foreach (var row in rows)
        {
            foreach (var (column, value) in row.Index())
                insert.Parameters[column].Value = value;
            await insert.ExecuteNonQueryAsync();
        }
    }

    private async Task Import(Table table, IAsyncEnumerable<object[]> rows)
    {
        var connection = (NpgsqlConnection)postgres.Database.GetDbConnection();
        await using var import = await connection.BeginBinaryImportAsync($"COPY {Quoted(table.Name)} ({table.Columns}) FROM STDIN (FORMAT BINARY)");

        // The server checks a table's references at its end.
        import.Timeout = TimeSpan.FromHours(1);
        await foreach (var row in rows)
            await import.WriteRowAsync(CancellationToken.None, row);
        await import.CompleteAsync();
    }

    private sealed record Table(string Name, string Columns, List<string> Types);
}
