using Portal.Market.Postings;

namespace Portal.Market.Offers;

/// <summary>The parts of a generator's offer that stop changing before its curve does.</summary>
internal sealed class OfferLocks(ItemId id, Book book, DayRules rules, Instant now)
{
    private static readonly Rule Committed = new(
        "energy.committed-hour", "4.4.9.2.1(3), 4.4.9.3(6)", "Startup and minimum-energy offers do not change in an hour that the DAM or RUC committed.");

    private static readonly Rule Late = new(
        "energy.adjustment-ended", "4.4.9.2.1(3), 4.4.9.3(4)",
        "Startup and minimum-energy offers and fuel percentages do not change after the Adjustment Period.")
    { Since = Revision.RtcB };

    private static readonly Rule Explained = new(
        "energy.late-reason", "4.4.9.3(4), 4.4.9.3.1(1)(h)", "A generator's curve that changes after the Adjustment Period gives a reason.")
    { Since = Revision.RtcB };

    private static readonly Column[] StartupMix = [EnergyOffer.StartupGasPercent, EnergyOffer.StartupOilPercent];
    private static readonly Column[] Costs = [.. EnergyOffer.Costs, .. StartupMix];
    private static readonly Column[] Mix = [EnergyOffer.GasPercent, EnergyOffer.OilPercent];

    private Item Awards => field ??= book[id with { Product = ResourceAwards.Product }];

    private Item Instructions => field ??= book[id with { Product = RucCommitments.Product }];

    public bool HoldsCosts(Hour hour) => IsLate(hour) || CommitmentOf(hour) is not null;

    /// <summary>A curve sent by itself leaves in place what can no longer change.</summary>
    public HourRow Completed(HourRow sent, HourRow? active)
    {
        if (active is null || sent.IsBlank)
            return sent;

        var unchanged = Lacks(Costs) ? Costs : SpellsOutMix() ? StartupMix : null;
        var row = unchanged is not null && HoldsCosts(sent.Hour) ? Keep(sent, unchanged) : sent;
        return Lacks(Mix) && IsLate(sent.Hour) ? Keep(row, Mix) : row;

        // ERCOT's XML requires the startup's mix, which the active offer may have left to follow the curve's.
        bool SpellsOutMix() => !EnergyOffer.HasStartupMix(active)
            && StartupMix.Zip(Mix).All(pair => sent[pair.First] == active[pair.Second] && sent[pair.Second] == active[pair.Second]);

        bool Lacks(Column[] part) => part.All(column => sent[column].IsEmpty) && part.Any(column => !active[column].IsEmpty);
        HourRow Keep(HourRow into, Column[] part) => into.With([.. part.Select(column => (column, active[column]))]);
    }

    public void Check(HourRow row, HourRow? active, List<Finding> findings)
    {
        if (!IsLate(row.Hour))
        {
            CheckCommitted(row, active, findings);
            return;
        }

        // An hour that is closed altogether is reported as that.
        if (!id.Product.IsOpen(rules, row.Hour, now))
            return;

        var ended = $"The hour's Adjustment Period ended at {rules.Deadlines.AdjustmentEnds(row.Hour).ToMinute()}";
        foreach (var column in Changed(row, active, [.. Costs, .. Mix]))
            findings.Add(Late.Error($"{ended}, so {column.Name} cannot change.", Undo(active, column)).At(row, column));

        var hasReason = !row[EnergyOffer.ReasonText].IsEmpty || !row[EnergyOffer.ReasonCode].IsEmpty;
        var isNewCurve = active is null || !EnergyOffer.Curve.Read(row).SequenceEqual(EnergyOffer.Curve.Read(active));
        if (isNewCurve && !hasReason)
        {
            findings.Add(Explained.Error(
                $"{ended}, so a change to the curve needs a reason.",
                $"Say why in {EnergyOffer.ReasonText.Name}, or give a {EnergyOffer.ReasonCode.Name}.").At(row, EnergyOffer.ReasonText));
        }
    }

    public static bool HasSameCosts(HourRow row, HourRow? other) => !Changed(row, other, Costs).Any();

    private void CheckCommitted(HourRow row, HourRow? active, List<Finding> findings)
    {
        if (HasSameCosts(row, active) || CommitmentOf(row.Hour) is not var (market, snapshot))
            return;

        // An hour that was withdrawn since may come back on the terms on which it was committed.
        var weighed = snapshot is { } moment ? book.Before(moment)[id][row.Hour] : null;
        if (weighed is not null && HasSameCosts(row, weighed))
            return;

        var kept = active ?? weighed;
        foreach (var column in Changed(row, kept, Costs))
        {
            var message = $"{market} committed {id.Key[0]} in this hour, so {column.Name} cannot change.";
            findings.Add(Committed.Error(message, Undo(kept, column)).At(row, column));
        }
    }

    /// <summary>Awards loaded from ERCOT's files do not say whether they commit, so there any energy award does.</summary>
    private (string Market, Instant? Snapshot)? CommitmentOf(Hour hour)
    {
        if (Awards[hour] is { } award && (award.Text(ResourceAwards.Committed) is { } flag ? flag == "Y" : award.Number(ResourceAwards.Energy) > 0))
            return ("The DAM", rules.Deadlines.DamCloses);
        return Instructions[hour]?.Number(RucCommitments.Run) is { } run ? ("RUC", RucRuns.Find(id.Day, (int)run, book)?.Snapshot) : null;
    }

    private bool IsLate(Hour hour) => rules.Day.Has(hour) && now >= rules.Deadlines.AdjustmentEnds(hour);

    private static IEnumerable<Column> Changed(HourRow row, HourRow? before, Column[] columns) =>
        columns.Where(column => row[column] != (before?[column] ?? Cell.Empty));

    private static string Undo(HourRow? before, Column column) =>
        before?[column] is { IsEmpty: false } was ? $"Keep it at {was}, and change only the curve." : "Leave it blank, and send only the curve.";
}
