using Portal.Market.Offers;

namespace Portal.Market.Items;

/// <summary>Lays hours that speak for only some of their columns over the active ones.</summary>
internal static class Overlay
{
    private static readonly Rule NotKept = new(
        "item.not-kept", Rule.PortalsOwn, "An active quantity that a submission does not carry is kept, unless what is sent rules it out.");

    public static SentItem Of(SentItem sent, Item active, DayRules rules, Instant now, List<Finding> findings)
    {
        if (sent.Rows.All(row => row.SpokenFor is null))
            return sent;
        return sent with { Rows = [.. sent.Rows.Select(row => row.SpokenFor is null ? row : Laid(row))] };

        HourRow Laid(HourRow row)
        {
            var (product, before) = (sent.Id.Product, active[row.Hour]);

            // An offer that has expired is sent afresh. A closed hour is only compared with what it was.
            if (before is not null && Expiration.Of(product, before) <= now && product.IsOpen(rules, row.Hour, now))
                before = null;
            if ((before is null && row.IsBlank) || product.Beneath(row, before) is not { } beneath)
                return row;

            if (before is not null && beneath != before)
                findings.AddRange(Dropped(product, row, before, beneath));
            var laid = row.Over(beneath);
            return before is not null && sent.SpelledOut is { } spell && spell(before).HasSameValuesAs(spell(laid)) ? before : laid;
        }
    }

    /// <summary>A sender cannot fix a value that is not in what they sent, unless told where it came from.</summary>
    public static Finding Explained(Finding finding, Item proposed)
    {
        if (finding.Hour is not { } hour || finding.Column is null || proposed[hour] is not { SpokenFor: not null } row)
            return finding;
        var kept = proposed.Id.Product.Columns.FirstOrDefault(column => column.Name == finding.Column);
        if (kept is null || row.SpeaksFor(kept) || row[kept].IsEmpty)
            return finding;
        return finding with { Fix = $"{finding.Fix} {kept.Name} was not sent, so its active value was kept: send it, or change it first." };
    }

    private static IEnumerable<Finding> Dropped(Product product, HourRow sent, HourRow before, HourRow beneath) =>
        from column in product.Columns
        where before.Number(column) is not (null or 0) && beneath[column].IsEmpty && !sent.SpeaksFor(column)
        select NotKept.Warning(
            $"{column.Name} was {before[column]}, which cannot go with this hour's new values, so it is withdrawn.",
            "If you are still responsible for it, move it to another Resource or trade it away.").At(before, column);
}
