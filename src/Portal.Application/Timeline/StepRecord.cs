namespace Portal.Application.Timeline;

/// <summary>One occurrence of a step that has been run. Its key is what makes it happen once.</summary>
internal sealed class StepRecord
{
    public required OperatingDay Day { get; init; }

    public required string Step { get; init; }

    /// <summary>Which of the step's times in the day, from 0.</summary>
    public required int Occurrence { get; init; }

    public required Instant Due { get; init; }

    public required Instant RanAt { get; set; }

    public required bool Failed { get; set; }

    public required string Outcome { get; set; }

    private sealed class Table : IEntityTypeConfiguration<StepRecord>
    {
        public void Configure(EntityTypeBuilder<StepRecord> builder)
        {
            builder.ToTable("TimelineSteps").HasKey(step => new { step.Day, step.Step, step.Occurrence });
            builder.HasIndex(step => step.Due);
        }
    }
}
