using Portal.Application.Settlement;
using Portal.Market.Disputes;

namespace Portal.Application.Disputes;

public static class DisputeDeadline
{
    /// <summary>The last day on which a dispute of this kind can be filed against the statement.</summary>
    public static LocalDate DeadlineFor(this Statement statement, DisputeKind kind) =>
        kind == DisputeKind.FuelReplacement ? ReplacementRules.Deadline(statement.Rules, statement.Versions[0].AsOf) : statement.Summary.DisputeBy;
}
