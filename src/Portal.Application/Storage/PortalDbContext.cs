using Microsoft.AspNetCore.DataProtection.EntityFrameworkCore;
using Microsoft.AspNetCore.Identity.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;

namespace Portal.Application.Storage;

/// <summary>Each table's record class configures itself, beside the use cases that keep it.</summary>
internal abstract class PortalDbContext(DbContextOptions options) : IdentityUserContext<PortalUser>(options), IDataProtectionKeyContext
{
    public DbSet<DataProtectionKey> DataProtectionKeys => Set<DataProtectionKey>();

    protected override void OnModelCreating(ModelBuilder builder)
    {
        base.OnModelCreating(builder);
        builder.ApplyConfigurationsFromAssembly(typeof(PortalDbContext).Assembly);
    }

    protected override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder)
    {
        configurationBuilder.Properties<Instant>().HaveConversion<InstantTicks>();
        configurationBuilder.Properties<OperatingDay>().HaveConversion<DayDate>();
        configurationBuilder.Properties<LocalDate>().HaveConversion<PlainDate>();
        configurationBuilder.Properties<QseCode>().HaveConversion<QseText>();
        configurationBuilder.Properties<Enum>().HaveConversion<string>();
    }

    // Ticks compare and sort exactly in every database; SQLite's date types do neither.
    private sealed class InstantTicks() : ValueConverter<Instant, long>(instant => instant.ToUnixTimeTicks(), ticks => Instant.FromUnixTimeTicks(ticks));

    private sealed class DayDate() : ValueConverter<OperatingDay, DateOnly>(day => day.Date.ToDateOnly(), date => new OperatingDay(LocalDate.FromDateOnly(date)));

    private sealed class PlainDate() : ValueConverter<LocalDate, DateOnly>(date => date.ToDateOnly(), date => LocalDate.FromDateOnly(date));

    private sealed class QseText() : ValueConverter<QseCode, string>(qse => qse.ToString(), text => new QseCode(text));
}
