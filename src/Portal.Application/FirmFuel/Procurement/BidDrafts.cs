using Portal.Market.FirmFuel.Procurement;

namespace Portal.Application.FirmFuel.Procurement;

/// <summary>A bid form that was not sent, seen only by its writer: one for each bid being revised, and one, under bid zero, for a new bid.</summary>
[UseCase]
public sealed class BidDrafts(Store store)
{
    private const int Largest = 100_000;

    public Task<BidTerms?> Find(Actor actor, long rfp, long bid) =>
        store.Read(async db => await Own(db, actor, rfp, bid).FirstOrDefaultAsync() is { } draft ? StoredJson.Read<BidTerms>(draft.Terms) : null);

    public Task Save(Actor actor, long rfp, long bid, BidTerms terms)
    {
        BidDesk.MustBid(actor);
        var json = StoredJson.Write(terms);
        RefusedException.Unless(json.Length <= Largest, "The draft is too long to keep. Shorten its text.");
        return store.Write(actor, async change =>
        {
            await change.Db.Rfp(actor, rfp);
            var draft = await Own(change.Db, actor, rfp, bid).FirstOrDefaultAsync()
                ?? change.Db.Add(new BidDraftRecord { Owner = actor.Key, Qse = actor.Qse, RfpId = rfp, BidId = bid }).Entity;
            draft.Terms = json;
        });
    }

    public Task Discard(Actor actor, long rfp, long bid) => store.Write(actor, change => Own(change.Db, actor, rfp, bid).ExecuteDeleteAsync());

    private static IQueryable<BidDraftRecord> Own(PortalDbContext db, Actor actor, long rfp, long bid) =>
        db.Set<BidDraftRecord>().Where(draft => draft.Owner == actor.Key && draft.Qse == actor.Qse && draft.RfpId == rfp && draft.BidId == bid);
}
