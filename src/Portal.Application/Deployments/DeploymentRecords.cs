using Portal.Application.Items;
using Portal.Market.Deployments;

namespace Portal.Application.Deployments;

/// <summary>An operator's instruction. RUC's are read from its posting.</summary>
internal sealed class InstructionRecord
{
    public long Id { get; init; }

    public required QseCode Qse { get; init; }

    /// <summary>Copied out of the state, as <see cref="Until"/> is, so that a period finds it.</summary>
    public Instant From { get; private set; }

    public Instant Until { get; private set; }

    /// <summary>The <see cref="DispatchInstruction"/>, as JSON.</summary>
    public string State { get; private set; } = "";

    public DispatchInstruction Read() => StoredJson.Read<DispatchInstruction>(State);

    public void Write(DispatchInstruction instruction) => (State, From, Until) = (StoredJson.Write(instruction), instruction.From, instruction.Until);

    private sealed class Table : IEntityTypeConfiguration<InstructionRecord>
    {
        public void Configure(EntityTypeBuilder<InstructionRecord> builder) => builder.ToTable("DispatchInstructions").HasIndex(instruction => instruction.Until);
    }
}

/// <summary>A failure that staff excluded. It names the deployment by its start, since RUC's have no number.</summary>
internal sealed class ExcuseRecord
{
    public required string Resource { get; init; }

    public required Service Service { get; init; }

    public required Instant From { get; init; }

    public required string Documents { get; init; }

    private sealed class Table : IEntityTypeConfiguration<ExcuseRecord>
    {
        public void Configure(EntityTypeBuilder<ExcuseRecord> builder) =>
            builder.ToTable("DeploymentExcuses").HasKey(excuse => new { excuse.From, excuse.Resource, excuse.Service });
    }
}

internal static class DeploymentQueries
{
    /// <summary>The instructions that touch these days, the operators' with their numbers and RUC's without: one QSE's, or with null everyone's.</summary>
    public static async Task<IReadOnlyList<(long? Number, DispatchInstruction Instruction)>> Instructions(
        this PortalDbContext db, MarketState market, QseCode? qse, OperatingDay first, OperatingDay last)
    {
        var (start, end) = (first.Start, last.End);
        var records = db.Set<InstructionRecord>().Where(record => record.Until >= start && record.From < end);
        if (qse is { } one)
            records = records.Where(record => record.Qse == one);

        // A day more on each side shows where a block that crosses midnight begins and ends.
        var days = Enumerable.Range(-1, Period.DaysBetween(first.Date, last.Date) + 3).Select(first.Plus);
        var byRuc = RucDeployments.On(days, qse, market, db.FirstPosted).Where(instruction => instruction.Until >= start && instruction.From < end);
        return [.. (await records.ToListAsync()).Select(record => ((long?)record.Id, record.Read())), .. byRuc.Select(instruction => ((long?)null, instruction))];
    }

    // The start of the latest unbroken run of versions that have the hour: one withdrawn and given again counts from the second time.
    private static Instant FirstPosted(this PortalDbContext db, ItemId id, Hour hour) => db.Versions().Of(id)
        .Where(version => version.Status != ItemStatus.Rejected).OrderByDescending(version => version.Number).AsEnumerable()
        .SkipWhile(version => version.ToItem()[hour] is null).TakeWhile(version => version.ToItem()[hour] is not null).Last().ReceivedAt;
}
