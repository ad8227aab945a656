namespace Portal.Market.DayAhead.Explaining;

/// <summary>Why something cleared as it did. The figures that a comparison rests on are kept beside its words, for the checker.</summary>
internal sealed record Reason(Cause Cause, string Text)
{
    /// <summary>What the part that is explained would earn.</summary>
    public Earning? Own { get; init; }

    /// <summary>What took its place.</summary>
    public IReadOnlyList<Earning> Rivals { get; init; } = [];

    /// <summary>Says that the rivals earn more only where each of them does.</summary>
    /// <param name="fact">Why there is no room, as a clause.</param>
    /// <param name="own">What one more MW would earn.</param>
    /// <param name="rivals">What has the room.</param>
    public static Reason Comparing(string fact, Earning own, IReadOnlyList<Earning> rivals)
    {
        var least = rivals.Min(rival => rival.Margin);
        var uses = Say.List(rivals.Select(rival => $"{rival.Title} ({Say.Dollars(rival.Margin)} a MW)"));
        var (against, isTie) = ($"{Say.Dollars(own.Margin)} a MW", Math.Abs(least - own.Margin) <= Earning.Rounding);
        var (cause, text) =
            isTie ? (Cause.WorthMoreElsewhere, $"{fact}. It goes to {uses}, and this would earn about the same, {against}.")
            : least > own.Margin ? (Cause.WorthMoreElsewhere, $"{fact}. It earns more as {uses} than this would, at {against}.")
            : (Cause.RuledOut, $"{fact}. It went to {uses}, although this would earn {against}. {Earning.Caveat}");
        return new Reason(cause, text) { Own = own, Rivals = rivals };
    }
}

/// <summary>MW of a block's reserve, or with no block of energy, and what each earns: the price less the offer.</summary>
internal sealed record Earning(ReserveBlock? Block, Reserve Reserve, decimal Mw, decimal Margin)
{
    /// <summary>Two prices that were each rounded to the cent.</summary>
    public const decimal Rounding = 0.02m;

    public const string Caveat = "The DAM weighs the whole market's cost, and all-or-nothing choices, "
        + "multi-hour blocks and capped prices do not always follow the prices.";

    public decimal Dollars => Math.Round(Mw * Margin, 2);

    public string Title => $"{Say.Mw(Math.Round(Mw, 1))} of {(Block is null ? "energy" : Reserve.Title())}";
}
