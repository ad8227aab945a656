using Portal.Application.Items;

namespace Portal.Web.Items;

/// <summary>Saves an editor's draft behind the typing: one write at a time, each of the latest rows, and again until a failing database takes it.</summary>
/// <param name="tried">Called after each attempt.</param>
internal sealed class DraftKeeper(Drafts drafts, Actor actor, ItemId id, Func<Task> tried)
{
    // It goes on after its page has closed, though not for good.
    private static readonly TimeSpan Patience = TimeSpan.FromHours(1);

    private Unsaved? unsaved;
    private string? trouble;
    private Task saving = Task.CompletedTask;

    public bool IsSaved => unsaved is null;

    public string Status => IsSaved ? "Draft saved." : trouble is null ? "Saving the draft." : $"The draft is only on this page for now. {trouble}";

    public void Keep(IReadOnlyList<HourRow> rows, int editedVersion)
    {
        unsaved = new Unsaved(rows, editedVersion);
        if (saving.IsCompleted)
            saving = Save();
    }

    private async Task Save()
    {
        for (var waited = TimeSpan.Zero; unsaved is { } latest;)
        {
            var refusal = await Try(latest);
            var willRetry = refusal is DatabaseFaultException && waited < Patience;
            trouble = willRetry && refusal is DatabaseFaultException fault
                ? $"{fault.Condition} Saving is tried again every few seconds; tell the portal's operator if it lasts."
                : refusal?.Message;
            await tried();
            if (refusal is null)
                continue;
            if (!willRetry)
                return;
            await Task.Delay(DatabaseFaultException.RetryAfter);
            waited += DatabaseFaultException.RetryAfter;
        }
    }

    private async Task<RefusedException?> Try(Unsaved latest)
    {
        try
        {
            await drafts.Save(actor, id, latest.Rows, latest.EditedVersion);
            unsaved = ReferenceEquals(unsaved, latest) ? null : unsaved;
            return null;
        }
        catch (RefusedException refusal)
        {
            return refusal;
        }
    }

    private sealed record Unsaved(IReadOnlyList<HourRow> Rows, int EditedVersion);
}
