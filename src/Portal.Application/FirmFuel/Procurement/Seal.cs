using Portal.Application.Attachments;
using Portal.Application.Audit;
using Portal.Market.FirmFuel.Procurement;

namespace Portal.Application.FirmFuel.Procurement;

/// <summary>The one way to RFPs and bids. A QSE sees its own bids; staff see those that stood at the close, from the close on.</summary>
internal static class Seal
{
    public static bool MaySee(this Actor actor, Rfp rfp) => rfp.IsIssued || actor.IsStaff;

    public static async Task<RfpRecord> Rfp(this PortalDbContext db, Actor actor, long number) =>
        await db.Set<RfpRecord>().FirstOrDefaultAsync(rfp => rfp.Id == number) is { } record && actor.MaySee(record.Read()) ? record : throw new NotFoundException("RFP");

    public static async Task<List<BidRecord>> Bids(this PortalDbContext db, Actor actor, RfpRecord rfp, Instant now)
    {
        var bids = db.Set<BidRecord>().Where(bid => bid.RfpId == rfp.Id).OrderBy(bid => bid.Id);
        return actor.IsQseUser ? await bids.Where(bid => bid.Qse == actor.Qse).ToListAsync()
            : actor.IsStaff && !rfp.Read().IsSealedAt(now) ? (await bids.ToListAsync()).FindAll(Stands)
            : [];
    }

    public static async Task<(RfpRecord Rfp, BidRecord Bid)> Bid(this PortalDbContext db, Actor actor, long number, Instant now) =>
        await db.Set<RfpRecord>().FirstOrDefaultAsync(rfp => db.Set<BidRecord>().Any(bid => bid.Id == number && bid.RfpId == rfp.Id)) is { } record
        && (await db.Bids(actor, record, now)).Find(bid => bid.Id == number) is { } found
            ? (record, found)
            : throw new NotFoundException("bid");

    /// <summary>All that staff may know before the close.</summary>
    public static async Task<int> CountBids(this PortalDbContext db, RfpRecord rfp) => (await db.Set<BidRecord>().Where(bid => bid.RfpId == rfp.Id).ToListAsync()).Count(Stands);

    /// <summary>Records a move. Under seal the audit trail says only that a bid changed: who changed it, and how, is in the bid's own history.</summary>
    public static async Task Record(this Change change, RfpRecord rfp, BidRecord record, Bid bid, BidEntry entry, IReadOnlyList<AttachedFile> files)
    {
        record.State = StoredJson.Write(bid);
        entry = entry with { Text = Remarks.Checked(entry.Text), Attachments = await AttachmentRecord.Add(change.Db, record.Subject, files) };
        change.Db.Add(new BidEntryRecord { BidId = record.Id, Entry = StoredJson.Write(entry) });
        change.Signal(RfpBoard.Topic, record.Qse);
        if (rfp.Read().IsSealedAt(change.Now))
            change.AuditRecords.Add(new AuditRecord { At = change.Now, Actor = "A bidder", UserId = null, Action = "rfp.bid", Qse = QseCode.None, Detail = $"RFP {rfp.Id}: a sealed bid changed." });
        else
            change.Audit("rfp.review", record.Qse, $"RFP {rfp.Id}, bid {record.Id}: {entry.What}");
    }

    public static BidEntry Entry(this Change change, string what, string text = "") => new(change.Now, change.Actor.Name, what, text);

    private static bool Stands(BidRecord bid) => bid.Read().Status != BidStatus.Withdrawn;
}
