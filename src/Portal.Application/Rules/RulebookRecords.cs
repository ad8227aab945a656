namespace Portal.Application.Rules;

internal sealed class ParameterChangeRecord
{
    public long Id { get; init; }

    public required string Parameter { get; init; }

    public required OperatingDay From { get; init; }

    public required decimal Value { get; init; }

    public required string Reason { get; init; }

    public required string MadeBy { get; init; }

    public required Instant MadeAt { get; init; }

    private sealed class Table : IEntityTypeConfiguration<ParameterChangeRecord>
    {
        public void Configure(EntityTypeBuilder<ParameterChangeRecord> builder) => builder.ToTable("ParameterChanges");
    }
}

/// <summary>A date that staff made a holiday, or a standard holiday that they made a Business Day.</summary>
internal sealed class HolidayRecord
{
    public required LocalDate Date { get; init; }

    public required bool IsHoliday { get; set; }

    public required string Name { get; set; }

    private sealed class Table : IEntityTypeConfiguration<HolidayRecord>
    {
        public void Configure(EntityTypeBuilder<HolidayRecord> builder) => builder.ToTable("Holidays").HasKey(holiday => holiday.Date);
    }
}
