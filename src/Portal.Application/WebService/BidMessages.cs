using Portal.Application.Items;
using Portal.Formats;
using Portal.Formats.Xml.BidSets;
using Portal.Formats.Xml.Messages;
using Portal.Market.Files;

namespace Portal.Application.WebService;

/// <summary>The verbs that submit. A message's nonce, its items and the message itself are stored together or not at all.</summary>
[UseCase]
public sealed class BidMessages(Store store, WallClock wall, MarketReader markets, SubmissionDesk desk)
{
    private const string FileName = "message.xml";
    private const int LongestMrid = 256;

    internal Task<ResponseMessage> Answer(Actor actor, SoapEnvelope envelope, SoapOperation operation) => store.Write(actor, async change =>
    {
        await NonceRecord.Spend(change, envelope.Request, wall.Now);
        var cancelling = operation.Verb == SoapOperation.Cancel;
        var book = (await markets.State(change.Db, change.Now)).Book;
        var (bids, submission) = Read(() => cancelling ? Cancellations(envelope.Request, book) : Bids(envelope.Request));
        var outcome = await desk.Submit(change, submission with { FileName = FileName, Original = envelope.Content });

        var verdicts = outcome.Verdicts.ToDictionary(verdict => verdict.Id);
        var answers = bids.Select(bid => new BidAnswer(bid, verdicts[bid.Mrid.Id].OfPart(bid.PartName))).ToList();
        var rejected = answers.Count(answer => answer.Verdict.Status == ItemStatus.Rejected);
        return new ResponseMessage(BidReplies.Answering(answers, await markets.State(change.Db, change.Now), cancelling))
        {
            Receipt = outcome.Receipt,
            Errors = rejected > 0
                ? [$"Rejected: {rejected} of {Say.Count(answers.Count, "bid")}. Each has its errors in the Payload; any others were taken."]
                : [.. outcome.FileFindings.Select(finding => $"{finding.Message} {finding.Fix}")],
        };
    });

    /// <summary>A message that cannot be read still gets a receipt, which keeps it.</summary>
    private static (IReadOnlyList<SentBid> Bids, Submission Submission) Read(Func<(IReadOnlyList<SentBid>, IReadOnlyList<SentItem>)> read)
    {
        try
        {
            var (bids, items) = read();
            return (bids, new Submission(Channel.Soap, items));
        }
        catch (Exception refusal) when (refusal is UnreadableFileException or (RefusedException and not NotAllowedException))
        {
            return ([], new Submission(Channel.Soap, []) { Findings = [MessageRules.Readable.Error(refusal.Message, "Nothing was changed.")] });
        }
    }

    private static (IReadOnlyList<SentBid>, IReadOnlyList<SentItem>) Bids(RequestMessage request)
    {
        var sent = request.BidSet(FileName);
        Actor.Must(sent.Items.All(item => item.Id.Qse == request.Source), "The Payload names another QSE than the Source.");
        RefusedException.Unless(sent.Bids.Count > 0, "The BidSet holds no bid.");
        RefusedException.Unless(sent.Bids.All(bid => $"{bid.Mrid}".Length <= LongestMrid), $"A bid's keys make an mRID of more than {LongestMrid} characters. Shorten them.");
        return (sent.Bids, sent.Items);
    }

    private static (IReadOnlyList<SentBid>, IReadOnlyList<SentItem>) Cancellations(RequestMessage request, Book book)
    {
        var named = NamedBids.In(request, book);
        RefusedException.Unless(named.Missing.Count == 0, string.Join(' ', named.Missing));
        return ([.. named.Found.Select(mrid => new SentBid(mrid, null))], [.. named.Found.GroupBy(mrid => mrid.Id).Select(parts => Cancelling(book[parts.Key], parts))]);
    }

    /// <summary>Several mRIDs may name hours or services of one item, which is submitted once.</summary>
    private static SentItem Cancelling(Item standing, IEnumerable<Mrid> parts)
    {
        var rows = new Dictionary<Hour, HourRow>();
        foreach (var part in parts)
        {
            var sent = part.Cancelling(standing.With(rows.Values));
            if (sent.Cancels)
                return sent;
            foreach (var row in sent.Rows)
                rows[row.Hour] = row;
        }

        return new SentItem(standing.Id, [.. rows.Values.OrderBy(row => row.Hour)]);
    }
}
