using Portal.Application.Items;
using Portal.Market.Postings;
using Portal.Market.Settlement;
using Portal.Market.Settlement.DayAhead;

namespace Portal.Application.Settlement;

/// <summary>Issues statements. One that was issued never changes: a correction makes a new version.</summary>
[UseCase]
public sealed class StatementIssuer(Store store, MarketReader markets)
{
    /// <summary>Settles the day's DAM on the postings that stand now. A QSE for which nothing moved keeps the statement it has.</summary>
    public Task<IssueOutcome> IssueDam(Actor actor, OperatingDay day)
    {
        actor.MustBeStaff();
        return store.Write(actor, async change =>
        {
            var market = await markets.State(change.Db, change.Now);
            var standing = await change.Db.LatestStatements(StatementKind.Dam, day).ToDictionaryAsync(statement => statement.Qse);
            if (standing.Count == 0 && !DamSettlement.IsPosted(ResourceAwards.Product, market.Book, day) && !DamSettlement.IsPosted(BidAwards.Product, market.Book, day))
                throw new RefusedException($"No awards are posted for {day}, so there is nothing to settle. Post the day's awards and prices first.");

            var settled = DamSettlement.Of(market, day).ByQse(DamSettlement.Charges);

            // A QSE whose awards were all withdrawn needs an empty statement to replace its last.
            var emptied = standing.Keys.Except(settled.Select(each => each.Qse)).Select(qse => new QseSettlement(qse, [], []));
            var drafts = settled.Concat(emptied).Select(each => Record(each, day, (standing.GetValueOrDefault(each.Qse)?.Version ?? 0) + 1, market)).ToList();
            var issued = drafts.Where(draft => standing.GetValueOrDefault(draft.Qse) is not { } last || (last.Amounts, last.Determinants) != (draft.Amounts, draft.Determinants)).ToList();

            change.Db.AddRange(issued);
            foreach (var statement in issued)
            {
                change.Audit("statement.issue", statement.Qse, $"DAM statement for {day}, version {statement.Version}: net {Say.Dollars(statement.Net)}.");
                change.Signal(Statements.Topic, statement.Qse);
            }

            return new IssueOutcome(issued.Count, drafts.Count - issued.Count, issued.Count(statement => statement.NotCalculated > 0));
        });
    }

    private static StatementRecord Record(QseSettlement settled, OperatingDay day, int version, MarketState market)
    {
        var totals = settled.Amounts.GroupBy(amount => amount.Charge).Select(lines => new ChargeTotal(
            settled.Qse,
            lines.Key.Code,
            lines.Sum(line => line.Value ?? 0),
            lines.Count(),
            lines.Count(line => line.Value is null),
            Gap.Describe(lines.SelectMany(line => line.Gaps), day))).ToList();
        return new StatementRecord
        {
            Kind = StatementKind.Dam,
            Day = day,
            Qse = settled.Qse,
            Version = version,
            AsOf = market.Now,
            Profile = market.Rulebook.Profile,
            Net = totals.Sum(total => total.Calculated),
            NotCalculated = totals.Count(total => total.NotCalculated > 0),
            Totals = StoredJson.Write(totals),
            Amounts = ValueLines.Write(settled.Amounts.Select(amount => new Given(amount.Charge, amount.Place, amount.Value))),
            Determinants = ValueLines.Write(settled.Determinants),
        };
    }
}
