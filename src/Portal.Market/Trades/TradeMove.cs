namespace Portal.Market.Trades;

/// <summary>What one accepted report did to its trade.</summary>
public sealed class TradeMove
{
    private readonly Item before;
    private readonly Item after;
    private readonly Item theirs;
    private readonly List<Hour> ended;

    private TradeMove(Trade trade, Verdict verdict, MarketState market)
    {
        (Trade, Mover, Counterparty) = (trade, verdict.Id.Qse, trade.Id.CounterpartyOf(verdict.Id.Qse));
        (before, after, theirs) = (verdict.Standing, verdict.Proposed, trade.ReportOf(Counterparty));

        // Terms put again can be declined again, which leaves the decliner's own hour as it was.
        var rules = market.Rulebook.For(trade.Id.Day);
        var declined = verdict.Sent.Rows.Where(row => row.Text(Product.Ended) == Ending.Declined && Product.IsLive(theirs[row.Hour]));
        var dropped = before.Rows.Where(row => Product.IsLive(row) && !Product.IsLive(after[row.Hour]));
        ended =
        [
            .. declined.Concat(dropped).Select(row => row.Hour).Distinct()
                .Where(hour => Product.IsOpen(rules, hour, market.Now) && (MarkOn(hour) != Ending.Void || Product.IsLive(theirs[hour]))),
        ];
    }

    /// <summary>The trade with the report in it.</summary>
    public Trade Trade { get; }

    public QseCode Mover { get; }

    public QseCode Counterparty { get; }

    public IReadOnlyList<Hour> Declined => ended.FindAll(hour => MarkOn(hour) == Ending.Declined);

    /// <summary>Marked so, left blank, set to 0 MW or cancelled.</summary>
    public IReadOnlyList<Hour> Withdrawn => ended.FindAll(hour => MarkOn(hour) != Ending.Declined);

    /// <summary>The new or changed terms that the counterparty has not matched.</summary>
    public IReadOnlyList<HourRow> Unmatched =>
        [.. Reported(TradeState.Waiting).Concat(Reported(TradeState.TermsDiffer)).OrderBy(row => row.Hour)];

    /// <summary>The former terms of the hours that were confirmed and no longer are.</summary>
    public IReadOnlyList<HourRow> Broken => [.. before.Rows.Where(row => MatchesTheirs(row) && !MatchesTheirs(after[row.Hour]))];

    /// <summary>The terms of the unconfirmed hours that were declined or withdrawn.</summary>
    public IReadOnlyList<HourRow> Retracted =>
    [
        .. from hour in ended.Order()
           where MarkOn(hour) != Ending.Void && !MatchesTheirs(before[hour])
           from terms in new[] { before[hour], theirs[hour] }.OfType<HourRow>().Where(Product.IsLive).Take(1)
           select terms,
    ];

    /// <summary>The counterparty's side of the hours that were ended, marked so that it cannot confirm a later report.</summary>
    public SentItem Voided => new(
        theirs.Id,
        [
            .. ended.Select(hour => theirs[hour]).OfType<HourRow>()
                .Where(row => Product.HasTerms(row) && row.Text(Product.Ended) != Ending.Void)
                .Select(row => row.With((Product.Ended, Ending.Void))),
        ]);

    private TradeProduct Product => Trade.Id.Product;

    /// <param name="verdict">An item that was accepted or cancelled.</param>
    /// <param name="market">The market with it in place.</param>
    /// <returns>Null when the item is no report of a trade.</returns>
    public static TradeMove? Of(Verdict verdict, MarketState market) => TradeId.Of(verdict.Id) is { } id ? new TradeMove(Trade.Of(id, market), verdict, market) : null;

    /// <summary>The new or changed terms whose hours are now in this state.</summary>
    public IReadOnlyList<HourRow> Reported(TradeState state) =>
    [
        .. Trade.Hours.Where(hour => hour.State == state).Select(hour => after[hour.Hour]).OfType<HourRow>()
            .Where(row => Product.IsLive(row) && before[row.Hour]?.HasSameValuesAs(row) != true),
    ];

    private bool MatchesTheirs(HourRow? row) =>
        row is not null && theirs[row.Hour] is { } other
        && Product.IsLive(row) && Product.IsLive(other) && Product.HaveSameTerms(row, other);

    private string? MarkOn(Hour hour) => after[hour]?.Text(Product.Ended);
}
