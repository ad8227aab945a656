using Portal.Application.Items;
using Portal.Application.Settlement;
using Portal.Market.PriceAdders;

namespace Portal.Application.PriceAdders;

/// <summary>Whether a run's adders enter the prices that settle.</summary>
public enum AdderUse
{
    NotAdded,
    Added,

    /// <summary>Staff chose to add them, and the prices have changed since.</summary>
    Lapsed,
}

/// <summary>
/// Where staff say whether the loaded prices lack a published run's adders. A day that has statements is then settled again.
/// </summary>
[UseCase]
public sealed class SettledAdders(Store store, MarketReader markets, Corrections corrections)
{
    public Task<AdderUse> Of(Actor actor, long number) => store.Read(async db =>
    {
        var run = await AdderRecord.Find(actor, db, number);
        if (run.IsReplaced || run.ReadChoice() is not { } choice)
            return AdderUse.NotAdded;
        var market = await markets.State(db, store.Now);
        return choice.Holds(RealTimeInterval.Of(run.Start), market.Book) ? AdderUse.Added : AdderUse.Lapsed;
    });

    public Task Add(Actor actor, long number)
    {
        actor.MustBeStaff();
        return store.Write(actor, async change =>
        {
            var run = await AdderRecord.Find(actor, change.Db, number);
            RefusedException.Unless(
                run is { PublishedAt: not null, IsReplaced: false }, $"Only the run that is published for {run.Label} can settle.");
            var market = await markets.State(change.Db, change.Now);
            var choice = AdderChoice.About(RealTimeInterval.Of(run.Start), market.Book)
                ?? throw new RefusedException(
                    $"No Real-Time price is loaded for {run.Label}. Load the prices, then say whether they lack the adders.");
            RefusedException.Unless(choice != run.ReadChoice(), $"Run {number}'s adders are in the prices already.");
            run.Choose(choice);
            await Record(
                change, run, "price-adder.add", $"The prices loaded for {run.Label} lack the adders, so run {number}'s are added.");
        });
    }

    public Task Remove(Actor actor, long number)
    {
        actor.MustBeStaff();
        return store.Write(actor, async change =>
        {
            var run = await AdderRecord.Find(actor, change.Db, number);
            RefusedException.Unless(!run.IsReplaced && run.ReadChoice() is not null, $"Run {number}'s adders are not added to the prices.");
            run.Choose(null);
            await Record(change, run, "price-adder.remove", $"The prices for {run.Label} settle as loaded, without run {number}'s adders.");
        });
    }

    /// <summary>The choice is about the prices, so it passes to a run that is published in place of another.</summary>
    internal async Task Pass(Change change, AdderRecord earlier, AdderRecord later)
    {
        if (earlier.ReadChoice() is not { } choice)
            return;
        later.Choose(choice);
        await Record(
            change, later, "price-adder.add", $"Run {later.Id}'s adders replace run {earlier.Id}'s in the prices for {later.Label}.");
    }

    private async Task Record(Change change, AdderRecord run, string action, string what)
    {
        change.Audit(action, QseCode.None, what);
        change.Signal(AdderRecord.Topic);
        await corrections.Resettle(change, [OperatingDay.Of(run.Start)], what);
    }
}
