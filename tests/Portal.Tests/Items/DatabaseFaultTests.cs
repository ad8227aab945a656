using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Portal.Application.ApiAccess;
using Portal.Application.Items;
using Portal.Application.Storage;
using Portal.Application.Storage.Postgres;
using Portal.Market.Offers;
using Portal.Tests.Support;

namespace Portal.Tests.Items;

public sealed class DatabaseFaultTests : TestMarket
{
    private const string ReadOnlyByDefault = "DO $$ BEGIN EXECUTE format('ALTER DATABASE %I SET default_transaction_read_only = on', current_database()); END $$";

    private static readonly SentItem Offer = Sent(DrrsOffer.Product, Pecan, "PECAN_GT2", [18], (DrrsOffer.Mw, 45), (DrrsOffer.OfferPrice, 165), (DrrsOffer.CapacityPrice, 5));

    protected override bool IsOnDisk => true;

    private DatabaseEngine Engine => Use<DatabaseEngine>();

    [Fact]
    public async Task A_full_database_says_so_stores_nothing_and_takes_the_same_file_once_there_is_room()
    {
        var file = new Submission(Channel.Upload, [Offer]) { FileName = "offer.csv", Original = new byte[1 << 20] };

        // A shared server's disk cannot be filled, so there a trigger raises the error that a full one would.
        await (TestDatabase.IsChosen ? OnReceipt("RAISE disk_full") : OnEveryConnection("PRAGMA max_page_count = 1"));
        var fault = await Assert.ThrowsAsync<DatabaseFaultException>(() => Use<SubmissionDesk>().Submit(PecanSubmitter, file));

        Assert.Equal("The database is full, so nothing was stored. Ask the portal's operator to make room, then try again.", fault.Message);
        Assert.Equal(0, await StandingVersion());
        await (TestDatabase.IsChosen ? Run("DROP FUNCTION fail CASCADE") : OnEveryConnection("PRAGMA max_page_count = 1000000"));
        await Use<SubmissionDesk>().Submit(PecanSubmitter, file);
        Assert.Equal(1, await StandingVersion());
    }

    [Fact]
    public async Task A_read_only_database_says_so_and_is_still_read()
    {
        await (TestDatabase.IsChosen ? Run(ReadOnlyByDefault) : OnEveryConnection("PRAGMA query_only = 1"));
        (Engine as PostgresEngine)?.Source.Clear();

        var fault = await Assert.ThrowsAsync<DatabaseFaultException>(() => Submit(PecanSubmitter, Offer));

        Assert.StartsWith("The database is read-only, so nothing was stored.", fault.Message);
        Assert.Equal(0, await StandingVersion());
    }

    [Fact]
    public async Task Writers_queued_behind_a_lock_share_one_wait_and_the_next_one_tries_afresh()
    {
        Engine.LockSeconds = 1;
        await using (await HoldWriteLock())
        {
            var faults = await Task.WhenAll(Enumerable.Range(0, 5).Select(_ => Assert.ThrowsAsync<DatabaseFaultException>(() => Submit(PecanSubmitter, Offer))));

            Assert.All(faults, fault => Assert.StartsWith("The database is locked by other work, so nothing was stored.", fault.Message));
            Assert.Single(faults.Select(fault => fault.InnerException).Distinct());
            Assert.Equal(0, await StandingVersion());
        }

        await Accept(PecanSubmitter, Offer);
    }

    [Fact]
    public async Task A_commit_that_is_cut_off_does_not_claim_that_nothing_was_stored_and_keeps_its_idempotency_key()
    {
        Assert.SkipUnless(TestDatabase.IsChosen, "Only a server's answer can be lost.");
        await OnReceipt("PERFORM pg_terminate_backend(pg_backend_pid()); PERFORM pg_sleep(5)", atCommit: true);

        var fault = await Assert.ThrowsAsync<DatabaseFaultException>(() => Once(() => Submit(PecanSubmitter, Offer)));

        Assert.StartsWith("The database cannot be reached, and did not confirm the change. It may have been stored", fault.Message);
        await Assert.ThrowsAsync<ConflictException>(() => Once(() => Submit(PecanSubmitter, Offer)));
    }

    [Fact]
    public async Task A_read_of_a_database_that_has_gone_names_no_path_or_host()
    {
        if (!TestDatabase.IsChosen)
        {
            await using var db = Engine.NewContext();
            var connection = (SqliteConnection)db.Database.GetDbConnection();
            SqliteConnection.ClearPool(connection);
            File.Delete(connection.DataSource);
            Directory.CreateDirectory(connection.DataSource);
        }

        var fault = await Assert.ThrowsAsync<DatabaseFaultException>(() => Use<Store>().Read(db => db.Database.ExecuteSqlRawAsync("SELECT pg_terminate_backend(pg_backend_pid())")));

        Assert.Equal("The database cannot be reached, so it could not be read. Try again in a moment, and tell the portal's operator if it lasts.", fault.Message);
    }

    [Fact]
    public async Task An_idempotency_key_whose_request_met_a_lock_can_be_used_again_and_then_acts_once()
    {
        Engine.LockSeconds = 1;
        IAsyncDisposable held = null;
        await Assert.ThrowsAsync<DatabaseFaultException>(() => Once(async () =>
        {
            held = await HoldWriteLock();
            await Submit(PecanSubmitter, Offer);
        }));
        await held.DisposeAsync();

        await Once(() => Submit(PecanSubmitter, Offer));
        await Once(() => Submit(PecanSubmitter, Offer));

        Assert.Equal(1, await StandingVersion());
    }

    private async Task Once(Func<Task> act) => await Use<RepeatedRequests>().Once(PecanSubmitter, "offer-1", "the same", async () =>
    {
        await act();
        return new KeptAnswer(200, new Dictionary<string, string>(), []);
    });

    private async Task<int> StandingVersion() => (await Use<StandingItems>().Find(PecanViewer, Offer.Id)).Version;

    private Task<int> Run(string sql) => Use<Store>().Read(db => db.Database.ExecuteSqlRawAsync(sql));

    private Task<int> OnReceipt(string statements, bool atCommit = false) => Run($"""
        CREATE FUNCTION fail() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN {statements}; RETURN NEW; END $$;
        CREATE CONSTRAINT TRIGGER fail AFTER INSERT ON "Submissions" {(atCommit ? "INITIALLY DEFERRED" : "")} FOR EACH ROW EXECUTE FUNCTION fail();
        """);

    /// <summary>SQLite keeps these settings per connection, so this takes more from the pool at once than the test has put there.</summary>
    private async Task OnEveryConnection(string pragma)
    {
        var contexts = Enumerable.Range(0, 8).Select(_ => Engine.NewContext()).ToList();
        foreach (var db in contexts)
        {
            await db.Database.OpenConnectionAsync();
            await db.Database.ExecuteSqlRawAsync(pragma);
        }

        contexts.ForEach(db => db.Dispose());
    }
}
