using Portal.Application.Items;
using Portal.Market.Settlement;
using Portal.Market.Statements;

namespace Portal.Application.Settlement;

/// <summary>One of a day's scheduled statements, and how many QSEs have it.</summary>
public sealed record ScheduledStatement(StatementKind Kind, Instant Due, int Issued);

/// <summary>One allocation's day across the market, from each QSE's latest statements.</summary>
/// <param name="Family">Its charge types.</param>
/// <param name="Payments">The sum of those that pay QSEs, which is negative.</param>
/// <param name="Charges">The sum of those that charge them.</param>
/// <param name="IsComplete">Whether every line was calculated.</param>
public sealed record Balance(AllocationFamily Family, decimal Payments, decimal Charges, bool IsComplete)
{
    public decimal Net => Payments + Charges;
}

/// <summary>Where one Operating Day's settlement stands.</summary>
/// <param name="Day">The Operating Day.</param>
/// <param name="Lacking">What staff have yet to post.</param>
/// <param name="Schedule">Its four statements, or on a suspended day the three of the RTM.</param>
/// <param name="Incomplete">How many of the latest statements have an amount that was not calculated.</param>
/// <param name="ResettlesOn">When corrections that wait go out.</param>
/// <param name="Balances">Each allocation that has amounts.</param>
public sealed record SettlementDay(
    OperatingDay Day, IReadOnlyList<MissingInput> Lacking, IReadOnlyList<ScheduledStatement> Schedule, int Incomplete, LocalDate? ResettlesOn, IReadOnlyList<Balance> Balances)
{
    /// <summary>What its statements leave out without being incomplete. Only <see cref="SettlementConsole.Of"/> reads it.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public RealTimeBalance? RealTime { get; init; }

    public ScheduledStatement? Latest => Schedule.LastOrDefault(each => each.Issued > 0);

    /// <summary>A statement that a later one of its market has overtaken is never issued.</summary>
    public IEnumerable<ScheduledStatement> ToCome =>
        Schedule.Where(each => !Schedule.Any(later => later.Issued > 0 && later.Kind >= each.Kind && later.Kind.Settles() == each.Kind.Settles())).OrderBy(each => each.Due);
}

/// <summary>Staff's view of settlement.</summary>
[UseCase]
public sealed class SettlementConsole(Store store, MarketReader markets)
{
    public const int RecentDays = 21;

    /// <summary>The recent days on which anything was sent, and any older one that still needs attention. Newest first.</summary>
    public Task<IReadOnlyList<SettlementDay>> Recent(Actor actor)
    {
        actor.MustBeStaff();
        var today = OperatingDay.Of(store.Now);
        var first = today.Plus(-RecentDays);
        return store.Read<IReadOnlyList<SettlementDay>>(async db =>
        {
            // A day from before this market began is listed only once something has been issued for it.
            var began = OperatingDay.Of(await Timeline.MarketTimeline.Started(db) ?? first.Previous.Start);
            var days = await db.Versions().Where(version => version.Day >= first && version.Day > began && version.Day < today).Select(version => version.Day)
                .Union(db.Statements().Where(statement => statement.Day >= first).Select(statement => statement.Day))
                .Union(db.Resettlements().Where(call => call.DoneAt == null).Select(call => call.Day))
                .ToListAsync();

            // Asked apart: in the union SQLite would walk every statement ever issued, to have their days in order.
            var incomplete = await db.LatestStatements().Where(statement => statement.NotCalculated > 0).Select(statement => statement.Day).ToListAsync();
            List<SettlementDay> found = [];
            foreach (var day in days.Union(incomplete).OrderDescending())
                found.Add(await Read(db, day));
            return found;
        });
    }

    public Task<SettlementDay> Of(Actor actor, OperatingDay day)
    {
        actor.MustBeStaff();
        return store.Read(async db => await Read(db, day) with { Notes = NotCharged.On(day, await markets.State(db, store.Now)) });
    }

    private static IEnumerable<Balance> Balances(
        IEnumerable<AllocationFamily> families, bool isSuspended, ILookup<Determinant, ChargeTotal> totals) =>
        from whole in families
        where whole.IsAmong(charge => DaySettlement.Settles(charge, isSuspended) && totals.Contains(charge))
        let members = whole.Members.Where(charge => DaySettlement.Settles(charge, isSuspended))
            .Where(charge => !charge.IsPosted || totals.Contains(charge)).ToList()
        let family = new AllocationFamily(members.Last(charge => charge.Leftover is not null), members)
        let byCharge = family.Members.Select(charge => totals[charge].Sum(total => total.Calculated)).ToList()
        let isComplete = family.Members.SelectMany(charge => totals[charge]).All(total => total.NotCalculated == 0)
        select new Balance(family, byCharge.Where(amount => amount < 0).Sum(), byCharge.Where(amount => amount > 0).Sum(), isComplete);

    private async Task<SettlementDay> Read(PortalDbContext db, OperatingDay day)
    {
        var market = await markets.State(db, store.Now);
        var (rules, isSuspended) = (market.Rulebook.For(day), market.SuspensionOf(day) is not null);
        var kinds = Enum.GetValues<StatementKind>().Where(kind => kind != StatementKind.Dam || !isSuspended);
        var issued = await db.Statements().Where(statement => statement.Day == day && !statement.IsResettlement).Select(statement => statement.Kind).ToListAsync();
        var latest = await db.LatestStatements().Where(statement => statement.Day == day).Select(statement => new { statement.Totals, statement.NotCalculated }).ToListAsync();
        var totals = latest.SelectMany(statement => StoredJson.Read<List<ChargeTotal>>(statement.Totals)).ToLookup(total => total.Charge);
        var families = totals.Count == 0 ? [] : AllocationFamily.On(rules);
        var byCharge = totals.ToDictionary(
            own => own.Key,
            own => (own.Sum(total => total.Calculated), own.All(total => total.NotCalculated == 0)));
        return new SettlementDay(
            day,
            DaySettlement.Lacking(store.Now < day.End ? SettledMarket.DayAhead : SettledMarket.RealTime, day, market),
            [.. kinds.Select(kind => new ScheduledStatement(kind, new SettlementCalendar(rules).IssuedAt(kind), issued.Count(each => each == kind)))],
            latest.Count(statement => statement.NotCalculated > 0),
            await db.Resettlements().Where(call => call.Day == day && call.DoneAt == null).OrderBy(call => call.DueOn).Select(call => (LocalDate?)call.DueOn).FirstOrDefaultAsync(),
            [.. Balances(families, isSuspended, totals)])
        {
            RealTime = RealTimeBalance.Of(byCharge, families),
        };
    }
}
