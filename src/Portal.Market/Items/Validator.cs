using Portal.Market.Offers;
using Portal.Market.Plans;

namespace Portal.Market.Items;

/// <summary>Judges items sent together. Every rule reports at once, with its repeats grouped; one bad hour rejects its item, and the others stand.</summary>
public static class Validator
{
    public static IReadOnlyList<Verdict> Check(IReadOnlyList<SentItem> sent, MarketState market)
    {
        market.Book.Expect(sent.Select(item => item.Id));
        var (onArrival, onVerdict) = (new FindingQuota(), new FindingQuota());
        var sifted = sent.Select(item => SentParts.Sifted(item, market)).ToList();
        var rejectedParts = sifted.SelectMany(each => each.Rejected).ToLookup(part => part.Id);
        var items = Combined(sifted.SelectMany(each => OfferWithdrawal.With(each.Item, market)));
        var arrivals = OfferLimits.Counted(items.Select(item => Arrival.Of(item, market)), market)
            .Select(arrival => arrival with { Findings = FindingLog.Group(arrival.Findings, onArrival) }).ToList();
        var byId = arrivals.ToDictionary(arrival => arrival.Sent.Id);
        var book = new BatchBook(market.Book, arrivals.Where(arrival => !arrival.IsRejected).Select(arrival => arrival.Proposed));
        var verdicts = new Dictionary<ItemId, Verdict>();

        for (var round = arrivals; round.Count > 0;)
        {
            foreach (var arrival in round)
                verdicts[arrival.Sent.Id] = Judge(arrival, market, book, onVerdict);

            var reopened = round.Select(arrival => arrival.Sent.Id).Where(IsRejected).SelectMany(book.Drop).ToList();
            round = [.. reopened.Distinct().Where(id => !IsRejected(id)).Select(id => byId[id])];
        }

        return [.. arrivals.Select(arrival => verdicts[arrival.Sent.Id] with { RejectedParts = [.. rejectedParts[arrival.Sent.Id]] })];

        bool IsRejected(ItemId id) => verdicts[id].Status == ItemStatus.Rejected;
    }

    /// <summary>What a product's rules say of the open hours of an item that already stands, given all that has changed since.</summary>
    public static IReadOnlyList<Finding> Review(Item standing, MarketState market)
    {
        // Once its Resource has left the QSE, nothing uses the item and nobody can change it.
        if (standing.Id.Product.IsPerResource && market.Registry.ResourceOf(standing.Id) is null)
            return [];
        var rules = market.Rulebook.For(standing.Id.Day);
        List<HourRow> open = [.. standing.ActiveAt(market.Now).Rows.Where(row => standing.Id.Product.IsOpen(rules, row.Hour, market.Now))];
        var check = new ItemCheck(market, new BatchBook(market.Book, []), standing, standing, open) { IsReview = true };
        return Placed(Rules(check), new SentItem(standing.Id, open), rules, new FindingQuota());
    }

    /// <summary>Two parts of one batch for one item become one, so that an hour in both is seen to be repeated.</summary>
    private static IEnumerable<SentItem> Combined(IEnumerable<SentItem> sent) => sent
        .GroupBy(item => item.Id)
        .Select(parts => parts.Aggregate((first, next) => first with
        {
            Rows = [.. first.Rows, .. next.Rows],
            ReadFindings = [.. first.ReadFindings, .. next.ReadFindings],
            Locate = (hour, column) => (next.Rows.Any(row => row.Hour == hour) ? next : first).Locate?.Invoke(hour, column) ?? default,
        }));

    private static Verdict Judge(Arrival arrival, MarketState market, BatchBook book, FindingQuota quota)
    {
        book.Reader = arrival.Sent.Id;
        var own = arrival.HasRules
            ? Rules(new ItemCheck(market, book, arrival.Standing, arrival.Proposed, arrival.Hours))
                .Select(finding => Overlay.Explained(finding, arrival.Proposed))
            : [];
        var all = arrival.Findings.Concat(own).Concat(OfferWithdrawal.Check(arrival.Sent, book));
        var findings = Placed(all, arrival.Sent, market.Rulebook.For(arrival.Sent.Id.Day), quota);
        return new Verdict(arrival.Sent, arrival.Standing, arrival.Proposed, findings);
    }

    private static IEnumerable<Finding> Rules(ItemCheck check) => PointRules.Check(check).Concat(check.Id.Product.Check(check));

    private static List<Finding> Placed(IEnumerable<Finding> findings, SentItem sent, DayRules rules, FindingQuota quota)
    {
        var (log, notChecked) = (new FindingLog(quota), new HashSet<string>());
        foreach (var finding in findings.Where(finding => finding.Severity != Severity.NotChecked || notChecked.Add(finding.Rule)))
            log.Add(finding, listed => Placed(listed.Under(rules), sent));
        return [.. log.ToList().OrderBy(finding => finding.Severity).ThenBy(finding => finding.Hour)];
    }

    private static Finding Placed(Finding finding, SentItem sent)
    {
        var place = finding.Line is null ? sent.Locate?.Invoke(finding.Hour, finding.Column) : null;
        return finding with
        {
            Key = sent.Id.Subject,
            Day = sent.Id.Day,
            File = place?.File ?? finding.File,
            Line = place?.Line ?? finding.Line,
            Field = place?.Field ?? finding.Field,
        };
    }
}
