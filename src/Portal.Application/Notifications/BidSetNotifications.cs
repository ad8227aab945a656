using Portal.Application.WebService;
using Portal.Formats.Xml.Messages;
using Portal.Formats.Xml.Notifications;

namespace Portal.Application.Notifications;

/// <summary>The outcome of each BidSet that came by the web service: pushed to the QSE's listener, and kept for it to get.</summary>
[UseCase]
public sealed class BidSetNotifications(Store store, WallClock wall)
{
    internal const string Noun = "BidSetNotifications";

    // ERCOT's limits.
    private const int DaysKept = 4;
    private const int MostReturned = 1000;

    // Ours: it compresses to well within ERCOT's 3 MB.
    private const int MostBytes = 16 * 1024 * 1024;

    private static readonly Duration Memory = Duration.FromDays(DaysKept);

    /// <summary>Within the write that stores the bids.</summary>
    internal async Task Tell(Change change, Notification notification, IReadOnlyList<BidAnswer> answers)
    {
        var (qse, forgotten) = (change.Actor.Qse, change.Now - Memory);
        var records = change.Db.Set<BidSetNotificationRecord>();
        await records.Where(record => record.Qse == qse && record.SubmittedAt < forgotten).ExecuteDeleteAsync();
        records.Add(new BidSetNotificationRecord
        {
            Qse = qse,
            SubmittedAt = change.Now,
            Mrids = StoredJson.Write(answers.Select(answer => $"{answer.Bid.Mrid}").ToList()),
            HasAccepted = answers.Any(answer => answer.Verdict.Status != ItemStatus.Rejected),
            HasErrors = answers.Any(answer => answer.Verdict.Status == ItemStatus.Rejected),
            Message = notification.Write(wall.Now, change.Now),
        });
        if (await change.Listeners().FirstOrDefaultAsync(listener => listener.Qse == qse) is { } destination)
            change.Notify(destination, notification, wall.Now);
    }

    /// <summary>The oldest first, each whole even if only one of its bids matches.</summary>
    internal Task<ResponseMessage> Get(Actor actor, NotificationQuery query) => store.Read(async db =>
    {
        var forgotten = store.Now - Memory;
        var matching = await Matching(db, actor.Qse, query, forgotten);
        var room = MostBytes;
        var returned = matching.Take(MostReturned).TakeWhile((match, index) => (room -= match.Size) >= 0 || index == 0).ToList();
        var ids = returned.ConvertAll(match => match.Id);
        var messages = await db.Set<BidSetNotificationRecord>()
            .Where(record => ids.Contains(record.Id))
            .OrderBy(record => record.SubmittedAt).ThenBy(record => record.Id)
            .Select(record => record.Message)
            .ToListAsync();

        List<string> warnings = [];
        if (query.Start < forgotten)
            warnings.Add($"Notifications are kept for {DaysKept} days, so none is from before {forgotten}.");
        if (matching.Count == 0)
            warnings.Add("No notification matches. The times are those of submission, by the market's clock, not the trading date.");
        if (matching.Count > returned.Count)
            warnings.Add($"These are the first {returned.Count:N0}. Ask again from {matching[returned.Count].At}, or for fewer.");
        return new ResponseMessage([Notification.List(messages)]) { Warnings = warnings };
    });

    /// <summary>One more than may be returned, at most.</summary>
    private static async Task<List<Match>> Matching(PortalDbContext db, QseCode qse, NotificationQuery query, Instant forgotten)
    {
        var (start, end) = (Instant.Max(query.Start, forgotten), query.End + Duration.FromSeconds(1));
        var records = db.Set<BidSetNotificationRecord>()
            .Where(record => record.Qse == qse && record.SubmittedAt >= start && record.SubmittedAt < end);
        records = query.Status switch
        {
            BidProcessStatus.Accepted => records.Where(record => record.HasAccepted),
            BidProcessStatus.Error => records.Where(record => record.HasErrors),
            _ => records,
        };
        return await records
            .OrderBy(record => record.SubmittedAt).ThenBy(record => record.Id)
            .Select(record => new { record.Id, record.SubmittedAt, record.Mrids, Size = record.Message.Length })
            .AsAsyncEnumerable()
            .Where(record => StoredJson.Read<List<string>>(record.Mrids).Exists(query.Matches))
            .Select(record => new Match(record.Id, record.SubmittedAt, record.Size))
            .Take(MostReturned + 1)
            .ToListAsync();
    }

    private sealed record Match(long Id, Instant At, int Size);
}
