namespace Portal.Market.Items;

/// <summary>An item sent in parts that are each accepted or rejected alone, as ERCOT's XML sends self-arranged services.</summary>
public static class SentParts
{
    /// <summary>One item of parts that speak for different columns.</summary>
    public static SentItem Joined(IReadOnlyList<SentItem> parts)
    {
        if (parts is [var only])
            return only;

        var hours = parts.SelectMany(part => part.Rows).GroupBy(row => row.Hour).OrderBy(rows => rows.Key);
        return parts[0] with
        {
            Rows = [.. hours.Select(rows => rows.Aggregate(Joined))],
            ReadFindings = [.. parts.SelectMany(part => part.ReadFindings)],
            Locate = (hour, column) => PartWith(parts, hour, column).Locate?.Invoke(hour, column) ?? default,
            PartName = null,
            Parts = parts,
        };
    }

    /// <summary>The item without the parts that are at fault, and their verdicts. If all are, it stays whole, to be rejected.</summary>
    internal static (SentItem Item, IReadOnlyList<Verdict> Rejected) Sifted(SentItem sent, MarketState market)
    {
        if (sent.Parts.Count == 0 || Alone(sent with { Parts = [] }).Status != ItemStatus.Rejected)
            return (sent, []);

        var isRejected = sent.Parts.Select(part => Alone(part with { Id = sent.Id })).ToLookup(part => part.Status == ItemStatus.Rejected);
        List<SentItem> sound = [.. isRejected[false].Select(part => part.Sent)];
        return sound.Count == 0 ? (sent, []) : (Joined(sound), [.. isRejected[true]]);

        Verdict Alone(SentItem item) => Validator.Check([item], market)[0];
    }

    private static HourRow Joined(HourRow first, HourRow next) =>
        next.Over(first).SpeakingFor(next.SpokenFor is { } more ? first.SpokenFor?.Union(more) : null);

    private static SentItem PartWith(IReadOnlyList<SentItem> parts, Hour? hour, string? name)
    {
        var column = parts[0].Id.Product.Columns.FirstOrDefault(each => each.Name == name);
        return parts.FirstOrDefault(part => part.Rows.Any(Gives)) ?? parts[0];

        bool Gives(HourRow row) => row.Hour == hour && (column is null || row.SpeaksFor(column));
    }
}
