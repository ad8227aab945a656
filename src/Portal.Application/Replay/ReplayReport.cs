using Portal.Application.Settlement;

namespace Portal.Application.Replay;

/// <param name="Day">The Operating Day that the files are about.</param>
/// <param name="Registry">The market as it was inferred.</param>
/// <param name="Accepted">Plans, offers, bids and postings.</param>
/// <param name="Rejected">Those, registry entries and rows that could not be placed.</param>
/// <param name="Findings">All that the reader and the rules said.</param>
/// <param name="Totals">Each QSE's day totals from its stored statement; null when the files hold no award to settle.</param>
/// <param name="Dam">The day's DAM, from what was accepted, ready to be cleared again.</param>
public sealed record ReplayReport(
    OperatingDay Day, Registry Registry, int Accepted, int Rejected, IReadOnlyList<Finding> Findings, IReadOnlyList<ChargeTotal>? Totals, ReplayedDam Dam)
{
    public bool IsComplete => Rejected == 0 && Totals is not null && Totals.All(total => total.Amount is not null);
}
