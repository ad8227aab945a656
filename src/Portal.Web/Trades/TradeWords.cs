using Portal.Market.Trades;
using Portal.Web.Shared;
using Portal.Web.Shell;

namespace Portal.Web.Trades;

/// <summary>How a trade reads to one of its parties.</summary>
internal static class TradeWords
{
    public static string Link(this Workspace workspace, TradeId trade) => workspace.Link($"trades/{trade.Product.Code}", ("day", trade.Day), ("key", trade.Key));

    public static string Capitalised(string text) => text.Length == 0 ? text : $"{char.ToUpperInvariant(text[0])}{text[1..]}";

    public static (Tone Tone, string Text) StateFor(this TradeHour hour, QseCode viewer)
    {
        var party = hour.Party == viewer ? "you" : $"{hour.Party}";
        return hour.State switch
        {
            TradeState.Confirmed => (Tone.Good, "Confirmed"),
            TradeState.Waiting => (hour.Party == viewer ? Tone.Warn : Tone.Info, $"Waiting for {party}"),
            TradeState.TermsDiffer => (Tone.Bad, "Terms differ"),
            TradeState.Declined => (Tone.Plain, $"Declined by {party}"),
            TradeState.Withdrawn => (Tone.Plain, $"Withdrawn by {party}"),
            _ => (Tone.Plain, "Lapsed"),
        };
    }

    /// <summary>Each state that the trade is in, the most pressing first, with its hours when there are several.</summary>
    public static IReadOnlyList<(Tone Tone, string Text)> StatesFor(this Trade trade, QseCode viewer)
    {
        var states = trade.Hours.OrderBy(hour => hour.State).GroupBy(hour => hour.StateFor(viewer), hour => hour.Hour).ToList();
        return [.. states.Select(state => states.Count == 1 ? state.Key : (state.Key.Tone, $"{state.Key.Text}: {Hour.Runs(state, trade.Id.Day)}"))];
    }

    /// <summary>The terms that a list shows: those that a click would confirm, else the viewer's own, else the counterparty's.</summary>
    public static IEnumerable<HourRow> TermsFor(this Trade trade, QseCode viewer)
    {
        var (mine, theirs) = (trade.ReportOf(viewer), trade.ReportOf(trade.Id.CounterpartyOf(viewer)));
        return trade.Hours.Select(hour => hour.State != TradeState.TermsDiffer && trade.Id.Product.IsLive(theirs[hour.Hour]) ? theirs[hour.Hour] : mine[hour.Hour] ?? theirs[hour.Hour]).OfType<HourRow>();
    }

    /// <summary>Each rule's first warning, kept on screen until it is closed.</summary>
    public static void Warn(this MudBlazor.ISnackbar snackbar, IEnumerable<Finding> warnings)
    {
        foreach (var warning in warnings.DistinctBy(finding => finding.Rule))
            snackbar.Add($"{(warning.Hour is { } hour ? $"Hour {hour}: " : null)}{warning.Message} {warning.Fix}", MudBlazor.Severity.Warning, options => options.RequireInteraction = true);
    }
}
