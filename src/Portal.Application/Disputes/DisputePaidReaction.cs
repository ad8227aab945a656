using Portal.Application.Settlement;

namespace Portal.Application.Disputes;

/// <summary>A grant closes with the statement that pays it.</summary>
[UseCase]
internal sealed class DisputePaidReaction(DisputeClerk clerk) : ResettlementReaction
{
    public override async Task Resettled(Change change, long dispute, IReadOnlyList<StatementSummary> statements)
    {
        if (await change.Db.Set<DisputeRecord>().FindAsync(dispute) is { } record)
            await clerk.Record(change, record, record.Read().Paid());
    }
}
