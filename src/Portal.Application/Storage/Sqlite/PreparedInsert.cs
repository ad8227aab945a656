using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Storage;

namespace Portal.Application.Storage.Sqlite;

/// <summary>
/// On SQLite, EF Core tracks each new row and prepares a statement for it, which costs several times the insert.
/// This prepares one for them all, taking its names and conversions from the same model.
/// </summary>
internal static class PreparedInsert
{
    public static void Run<T>(PortalDbContext db, IEnumerable<T> records)
        where T : class
    {
        var table = db.Set<T>().EntityType;
        using var insert = (SqliteCommand)db.Database.GetDbConnection().CreateCommand();
        insert.Transaction = (SqliteTransaction?)db.Database.CurrentTransaction?.GetDbTransaction();
        var columns = table.GetProperties().Where(property => property.ValueGenerated == ValueGenerated.Never)
            .Select(property => new Binding(property, insert.Parameters.AddWithValue($"${property.Name}", null)))
            .ToList();
        insert.CommandText = $"""
            INSERT INTO "{table.GetTableName()}" ({string.Join(", ", columns.Select(column => $"\"{column.Property.GetColumnName()}\""))})
            VALUES ({string.Join(", ", columns.Select(column => column.Parameter.ParameterName))})
            """;

        foreach (var record in records)
        {
            foreach (var column in columns)
                column.Take(record);
            insert.ExecuteNonQuery();
        }
    }

    private sealed record Binding(IProperty Property, SqliteParameter Parameter)
    {
        public void Take(object record)
        {
            var value = Property.GetGetter().GetClrValue(record);
            Parameter.Value = (Property.GetTypeMapping().Converter is { } converter ? converter.ConvertToProvider(value) : value) ?? DBNull.Value;
        }
    }
}
