using System.Data.Common;
using System.Reflection;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;
using Portal.Application;
using Portal.Application.Audit;
using Portal.Application.Storage;
using Portal.Application.Storage.Postgres;
using Portal.Application.Storage.Sqlite;

namespace Portal.Tests.Backups;

/// <summary>The storage of a build with one migration more than this one, which gives the audit trail a column.</summary>
internal sealed class NextRelease(PortalOptions options) : DatabaseEngine
{
    private readonly DatabaseEngine engine = For(options, NullLoggerFactory.Instance);

    public static ServiceProvider Node(PortalOptions options) =>
        new ServiceCollection().AddSingleton<DatabaseEngine>(_ => new NextRelease(options)).AddPortal(options, new PracticeClock(default)).BuildServiceProvider();

    public override PortalDbContext NewContext()
    {
        using var present = engine.NewContext();
        var builder = new DbContextOptionsBuilder().ReplaceService<IMigrationsAssembly, OneMore>();
        return new Context((engine is PostgresEngine postgres ? builder.UseNpgsql(postgres.Source) : builder.UseSqlite(present.Database.GetConnectionString())).Options);
    }

    public override Task Migrate(PortalDbContext db) => engine.Migrate(db);

    public override Task BeginWrite(PortalDbContext db) => engine.BeginWrite(db);

    public override Task<IAsyncDisposable> Exclude(string work, CancellationToken cancellation) => engine.Exclude(work, cancellation);

    public override DatabaseFault Diagnose(DbException failure) => engine.Diagnose(failure);

    public override void Dispose() => engine.Dispose();

    private sealed class Context(DbContextOptions options) : PortalDbContext(options)
    {
        protected override void OnModelCreating(ModelBuilder builder)
        {
            base.OnModelCreating(builder);
            builder.Entity<AuditRecord>().Property<string>("Address");
        }
    }

    [Migration("99990101000000_Addresses")]
    private sealed class Addresses : Migration
    {
        protected override void Up(MigrationBuilder migrationBuilder) => migrationBuilder.Sql("""ALTER TABLE "Audit" ADD "Address" text""");
    }

    private sealed class OneMore(ICurrentDbContext current) : IMigrationsAssembly
    {
        public IReadOnlyDictionary<string, TypeInfo> Migrations => Assembly.DefinedTypes
            .Where(type => type.GetCustomAttribute<DbContextAttribute>()?.ContextType == (current.Context.Database.IsNpgsql() ? typeof(PostgresContext) : typeof(SqliteContext)))
            .Where(type => type.IsDefined(typeof(MigrationAttribute)))
            .Append(typeof(Addresses).GetTypeInfo())
            .Select(type => (type.GetCustomAttribute<MigrationAttribute>().Id, Type: type))
            .OrderBy(migration => migration.Id, StringComparer.Ordinal)
            .ToDictionary();

        public ModelSnapshot ModelSnapshot => null;

        public Assembly Assembly => typeof(Database).Assembly;

        public string FindMigrationId(string nameOrId) => nameOrId;

        public Migration CreateMigration(TypeInfo migrationClass, string activeProvider) => (Migration)Activator.CreateInstance(migrationClass);
    }
}
