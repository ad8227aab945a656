using Microsoft.Data.Sqlite;
using Portal.Application;
using Portal.Application.Access;
using Portal.Application.Demo;
using Portal.Application.Registration;
using Portal.Application.Storage.Sqlite;
using Portal.Market.FirmFuel.Season;
using Portal.Market.Plans;
using Portal.Market.Postings;
using Portal.Market.Trades;

namespace Portal.Benchmarks.Browsing;

/// <summary>
/// The demo, grown to a whole market with a long past. Its rows came through the real pipeline; here they are copied under other names and to
/// earlier weeks, which takes a minute where clearing and settling would take hours. The copies are fit to read, but their audit hashes do not chain.
/// </summary>
internal sealed class GrownDemo(SqliteConnection database)
{
    public const int Days = 90;

    // More than any ID in the demo, so that each batch of copies has a range of its own.
    private const long IdsInBatch = 1_000_000;
    private const int DaysToFinal = 55;

    private static readonly string PerResource = Among(Products.All.Where(product => product.IsPerResource));
    private static readonly string NodePrices = $"({Among([SettlementPointPrices.Product, RealTimePrices.Product])} AND Key GLOB '*_RN')";

    private long offset;

    /// <returns>What it holds, in a sentence.</returns>
    public static async Task<string> Make(string demoFolder, string folder)
    {
        var (demo, file) = (Path.Combine(demoFolder, SqliteEngine.FileName), Path.Combine(Directory.CreateDirectory(folder).FullName, SqliteEngine.FileName));
        File.Copy(demo, file);
        await using (var market = await OfflineMarket.Open(new PortalOptions { DataFolder = folder }, DemoMarket.Opening))
            await market.Use<Registrar>().Save(Actor.Operator, [.. Twin.All.Where(twin => !twin.IsOriginal).SelectMany(twin => twin.Entries)]);

        await using var database = new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = file, Pooling = false }.ToString());
        await database.OpenAsync();
        return new GrownDemo(database).Fill(demo);
    }

    private static string Among(IEnumerable<Product> products) => $"Product IN ('{string.Join("', '", products.Select(product => product.Code))}')";

    // QPECAN goes last: it may become QLIVOK, which must not be renamed in its turn.
    private static string Renamed(string column, Twin twin) =>
        DemoCast.Qses.OrderBy(qse => qse.Code == DemoCast.Pecan).Aggregate(column, (text, qse) => $"replace({text}, '{qse.Code}', '{twin.Of(qse.Code)}')");

    private static string ItemsOf(Twin twin) => twin switch
    {
        { IsOriginal: true } => "true",
        { IsFleetOnly: true } => $"({NodePrices} OR (Qse = '{DemoCast.Pecan}' AND {PerResource}) OR ({Among(TradeProduct.All)} AND Key GLOB '*{DemoCast.Pecan}*'))",
        _ => $"({NodePrices} OR Qse <> '')",
    };

    private string Fill(string demo)
    {
        Run($"PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA cache_size = -200000; ATTACH '{demo.Replace("'", "''", StringComparison.Ordinal)}' AS demo");

        // The demo's scraps from before its first day would be in the way of the copies.
        Run($"DELETE FROM main.TimelineSteps WHERE Day < '{DemoScene.FirstDay}'; DELETE FROM main.Versions WHERE Day < '{DemoScene.FirstDay}'");
        for (var weeks = (Days - DemoScene.PastDays + 6) / 7; weeks >= 0; weeks--)
        {
            Run("BEGIN");
            foreach (var twin in Twin.All.Where(twin => weeks > 0 || !twin.IsOriginal))
                Copy(twin, weeks * 7);
            Run("COMMIT");
        }

        Run($"""
            INSERT INTO main.Invoices (Qse, Date, DueOn, Net) SELECT DISTINCT Qse, Day, Day, '0' FROM main.Statements WHERE Day < '{DemoScene.FirstDay}';
            INSERT INTO main.InvoiceLines (StatementId, InvoiceId)
                SELECT s.Id, i.Id FROM main.Statements s JOIN main.Invoices i ON i.Qse = s.Qse AND i.Date = s.Day WHERE s.Day < '{DemoScene.FirstDay}';
            """);
        var counts = ((string[])["Qses", "Resources", "Versions", "Submissions", "Statements", "Invoices", "Notices", "Audit"])
            .Select(table => $"{table} {Run($"SELECT count(*) FROM main.{table}"):N0}");
        var largest = Run($"SELECT count(DISTINCT Key) FROM main.Versions WHERE Day = '{DemoScene.Tomorrow}' AND {Among([Cop.Product])} AND Qse = '{DemoCast.LiveOak}'");
        return $"{new FileInfo(database.DataSource).Length / 1e9:N1} GB; rows: {string.Join(", ", counts)}; the largest QSE has {largest} COPs for tomorrow";
    }

    /// <summary>With no days back, all of the demo; otherwise its first week, which is settled.</summary>
    private void Copy(Twin twin, int daysBack)
    {
        offset += IdsInBatch;
        var (first, last) = daysBack == 0 ? (DemoScene.FirstDay, DemoScene.LastDay) : (DemoScene.FirstDay, DemoScene.FirstDay.Plus(6));
        var days = $"Day BETWEEN '{first}' AND '{last}' AND Day >= '{DemoScene.Today.Plus(daysBack - Days)}'";
        var (qse, day) = (("Qse", Renamed("Qse", twin)), ("Day", $"date(Day, '-{daysBack} days')"));
        (string, string) Earlier(string moment) => (moment, $"{moment} - {Duration.FromDays(daysBack).BclCompatibleTicks}");

        // Only the cast has firm fuel awards.
        var items = $"{days} AND {ItemsOf(twin)} AND {(twin.IsOriginal ? "true" : $"NOT {Among([AvailabilityPlan.Product])}")}";
        var key = ("Key", $"iif({PerResource} OR {NodePrices}, '{twin.Prefix}' || Key, {Renamed("Key", twin)})");
        Copy("Submissions", $"Id IN (SELECT SubmissionId FROM demo.Versions WHERE {items})", Own("Id"), qse, Earlier("ReceivedAt"));
        Copy("Versions", items, Own("Id"), Own("SubmissionId"), day, qse, key, Earlier("ReceivedAt"));
        if (twin.IsFleetOnly)
            return;

        // The week's resettlements stand in for RTM Final statements, on the days that are old enough to have them.
        var issued = daysBack == 0 || daysBack + DemoScene.PastDays > DaysToFinal ? days : $"{days} AND NOT IsResettlement";
        Copy("Statements", issued, Own("Id"), day, qse, ("Totals", Renamed("Totals", twin)), Earlier("AsOf"));
        var told = $"At >= {first.Start.ToUnixTimeTicks()} AND At < {last.End.ToUnixTimeTicks()} AND {(twin.IsOriginal ? "true" : "Qse <> ''")}";
        Copy("Notices", told, Own("Id"), qse, Earlier("At"));
        Copy("Audit", told, Own("Id"), qse, Earlier("At"));
        if (daysBack == 0)
        {
            Copy("Invoices", "true", Own("Id"), qse);
            Copy("InvoiceLines", "true", Own("StatementId"), Own("InvoiceId"));
        }
        else if (twin.IsOriginal)
        {
            Copy("DamDecisions", days, Own("Id"), day, Earlier("At"));
            Copy("TimelineSteps", days, day, Earlier("Due"), Earlier("RanAt"));
        }
    }

    private (string, string) Own(string id) => (id, $"{id} + {offset}");

    /// <summary>Columns that are not named keep their values.</summary>
    private void Copy(string table, string rows, params (string Column, string Value)[] changes)
    {
        var columns = $"{Run($"SELECT group_concat(name) FROM pragma_table_info('{table}')")}".Split(',');
        var changed = changes.ToDictionary();
        Run($"INSERT INTO main.{table} SELECT {string.Join(", ", columns.Select(column => changed.GetValueOrDefault(column, $"\"{column}\"")))} FROM demo.{table} WHERE {rows}");
    }

    private object? Run(string sql)
    {
        using var command = database.CreateCommand();
        command.CommandText = sql;
        return command.ExecuteScalar();
    }
}
