using Portal.Application.Items;
using Portal.Formats;

namespace Portal.Application.Files;

/// <summary>ERCOT's XML sends each self-arranged service by itself, while an hour that is submitted replaces the whole hour.</summary>
[UseCase]
public sealed class PartialItems(SubmissionDesk desk)
{
    /// <summary>The items, with the columns that were not sent filled in from what stands.</summary>
    public async Task<IReadOnlyList<SentItem>> Complete(Actor actor, IReadOnlyList<SentItem> items, IReadOnlyList<PartialItem> partial)
    {
        var completed = items.ToList();
        foreach (var part in partial)
        {
            var index = completed.FindIndex(item => ReferenceEquals(item.Rows, part.Rows));

            // The desk decides whose item it is, and shows nothing of another QSE's.
            var preview = await desk.Preview(actor, new Submission(Channel.Upload, [completed[index]]));
            completed[index] = part.Over(completed[index], preview.Verdicts[0].Standing);
        }

        return completed;
    }
}
