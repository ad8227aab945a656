using Portal.Clearing.Worker;
using Portal.Market.Settlement;
using Portal.Market.Statements;

namespace Portal.Application.Settlement;

/// <summary>A statement that is ready to store, and whether any amount differs from the version before.</summary>
internal sealed record StatementDraft(StatementRecord Record, bool HasMoved);

/// <summary>Turns one market's settlement of a day into each QSE's next statement.</summary>
internal sealed class StatementDrafts(DayRules rules, StatementKind kind, bool isResettlement, Instant now, long correctedThrough)
{
    public IEnumerable<StatementDraft> Of(IReadOnlyList<QseSettlement> settled, IReadOnlyDictionary<QseCode, StatementRecord> standing)
    {
        // A QSE that no longer has any amount needs an empty statement to bill back its last.
        var emptied = standing.Keys.Except(settled.Select(each => each.Qse)).Select(qse => new QseSettlement(qse, [], []));
        return settled.Concat(emptied).Select(each => Draft(each, standing.GetValueOrDefault(each.Qse)));
    }

    /// <summary>A line that can no longer be calculated is not billed back: that would settle missing data as zero.</summary>
    private static List<Given> Held(QseSettlement settled, StatementRecord? last)
    {
        var lacking = settled.Amounts.Where(amount => amount.Value is null).Select(amount => (amount.Charge, amount.Place)).ToHashSet();
        if (last is null || lacking.Count == 0)
            return [];
        var present = settled.Amounts.Select(amount => (amount.Charge, amount.Place)).ToHashSet();

        // Data that is missing altogether names no Resource or point, so the old line may have no new one in its place.
        return
        [
            .. from line in ValueLines.Unpack(last.Amounts).Concat(ValueLines.Unpack(last.Held))
               let place = present.Contains((line.Determinant, line.Place)) ? line.Place : line.Place with { Resource = null, Point = null }
               where line.Value is not null && lacking.Contains((line.Determinant, place))
               select line,
        ];
    }

    private StatementDraft Draft(QseSettlement settled, StatementRecord? last)
    {
        List<Given> amounts = [.. settled.Amounts.Select(amount => new Given(amount.Charge, amount.Place, amount.Value))];
        var held = Held(settled, last);
        var totals = Totals(settled, held, last is null ? [] : StoredJson.Read<List<ChargeTotal>>(last.Totals));
        var record = new StatementRecord
        {
            Market = kind.Settles(),
            Kind = kind,
            IsResettlement = isResettlement,
            Day = rules.Day,
            Qse = settled.Qse,
            Version = (last?.Version ?? 0) + 1,
            AsOf = now,
            DisputeBy = new SettlementCalendar(rules).DisputeBy(kind, OperatingDay.Of(now).Date, last?.DisputeBy),
            Profile = rules.Rulebook.Profile,
            CorrectedThrough = correctedThrough,
            Net = totals.Sum(total => total.Calculated),
            Billed = totals.Sum(total => total.Billed),
            NotCalculated = totals.Count(total => total.NotCalculated > 0),
            Totals = StoredJson.Write(totals),
            Amounts = ValueLines.Pack(amounts),
            Held = ValueLines.Pack(held),
            Determinants = ValueLines.Pack(settled.Determinants),
        };
        return new StatementDraft(record, last is null || ValueLines.Write(amounts) != Packed.Read<string>(last.Amounts));
    }

    private List<ChargeTotal> Totals(QseSettlement settled, List<Given> held, List<ChargeTotal> before)
    {
        var byCharge = settled.Amounts.ToLookup(amount => amount.Charge);
        var billedBefore = before.ToDictionary(total => total.Charge, total => total.Calculated + total.Held);
        return
        [
            .. from charge in Determinant.Charges
               where byCharge.Contains(charge) || billedBefore.GetValueOrDefault(charge) != 0
               let lines = byCharge[charge]
               let calculated = lines.Sum(line => line.Value ?? 0)
               let kept = held.Where(line => line.Determinant == charge).Sum(line => line.Value ?? 0)
               let causes = Gap.Describe(lines.SelectMany(line => line.Gaps), rules.Day)
               select new ChargeTotal(settled.Qse, charge.Code, calculated, lines.Count(), lines.Count(line => line.Value is null), causes)
               {
                   Held = kept,
                   Notes = Caveats.Of(lines),
                   Billed = calculated + kept - billedBefore.GetValueOrDefault(charge),
               },
        ];
    }
}
