using Portal.Application.Items;
using Portal.Web.Shared;

namespace Portal.Web.Items;

internal static class ItemState
{
    /// <summary>An item's day in a word or two.</summary>
    public static (Tone Tone, string Text) Of(ItemId id, ItemSummary? summary, bool hasDraft) => summary switch
    {
        _ when hasDraft => (Tone.Info, "Draft"),
        { LastRejected: true } => (Tone.Bad, "Rejected"),
        { Hours: > 0 } when summary.Hours == id.Day.Hours.Length => (Tone.Good, "Complete"),
        { Hours: > 0 } => (id.Product.CanBeCancelled ? Tone.Good : Tone.Warn, Say.Count(summary.Hours, "hour")),
        { Version: > 0 } => (Tone.Plain, "Cancelled"),
        _ => id.Product.CanBeCancelled ? (Tone.Plain, "None") : (Tone.Warn, "Missing"),
    };
}
