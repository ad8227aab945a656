namespace Portal.Market.Settlement;

/// <summary>
/// A table for each QSE, and one for the market. One table for everybody would outgrow the processor's caches and double
/// itself by the gigabyte, which makes a large market cost more for each QSE than a small one.
/// </summary>
internal sealed class QseTables<TTable>
    where TTable : class, new()
{
    private readonly Dictionary<QseCode, TTable> tables = [];
    private readonly TTable market = new();
    private (QseCode Qse, TTable? Table) last;

    public IEnumerable<TTable> All => tables.Values.Prepend(market);

    /// <summary>A formula reads one QSE's values many times running, so the last table is kept at hand.</summary>
    public TTable this[QseCode qse]
    {
        get
        {
            if (qse.IsNone)
                return market;
            if (last.Table is { } same && last.Qse == qse)
                return same;
            if (!tables.TryGetValue(qse, out var table))
                tables[qse] = table = new TTable();
            last = (qse, table);
            return table;
        }
    }
}
