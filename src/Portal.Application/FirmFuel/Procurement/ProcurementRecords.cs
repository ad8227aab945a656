using Portal.Market.FirmFuel.Procurement;

namespace Portal.Application.FirmFuel.Procurement;

internal sealed class RfpRecord
{
    public long Id { get; init; }

    /// <summary>The <see cref="Rfp"/>, as JSON.</summary>
    public string State { get; private set; } = "";

    public string Link => $"firm-fuel/rfps/{Id}";

    public Rfp Read() => StoredJson.Read<Rfp>(State);

    public void Write(Rfp rfp) => State = StoredJson.Write(rfp);

    /// <summary>Records a move by staff. Their own words may name losing bids, so those stay out of the audit trail.</summary>
    public void Write(Change change, Rfp rfp, string what, string text = "")
    {
        Write(rfp with { History = [.. rfp.History, new RfpEvent(change.Now, change.Actor.Name, what, Remarks.Checked(text))] });
        change.Audit("rfp.move", QseCode.None, $"RFP {Id}: {what}");
        change.Signal(RfpBoard.Topic);
    }

    private sealed class Table : IEntityTypeConfiguration<RfpRecord>
    {
        public void Configure(EntityTypeBuilder<RfpRecord> builder) => builder.ToTable("Rfps");
    }
}

internal sealed class BidRecord
{
    public long Id { get; init; }

    public required long RfpId { get; init; }

    public required QseCode Qse { get; init; }

    public required string Resource { get; init; }

    /// <summary>The <see cref="Bid"/>, as JSON.</summary>
    public required string State { get; set; }

    public string Subject => $"firm fuel bid {Id}";

    public string Link => $"firm-fuel/bids/{Id}";

    public Bid Read() => StoredJson.Read<Bid>(State);

    private sealed class Table : IEntityTypeConfiguration<BidRecord>
    {
        public void Configure(EntityTypeBuilder<BidRecord> builder)
        {
            builder.ToTable("FfssBids").HasIndex(bid => new { bid.RfpId, bid.Qse, bid.Resource }).IsUnique();
            builder.HasOne<RfpRecord>().WithMany().HasForeignKey(bid => bid.RfpId).OnDelete(DeleteBehavior.Restrict);
        }
    }
}

/// <summary>One revision of a bid, or one step of its review. Never changed or removed.</summary>
internal sealed class BidEntryRecord
{
    public long Id { get; init; }

    public required long BidId { get; init; }

    /// <summary>The <see cref="BidEntry"/>, as JSON.</summary>
    public required string Entry { get; init; }

    private sealed class Table : IEntityTypeConfiguration<BidEntryRecord>
    {
        public void Configure(EntityTypeBuilder<BidEntryRecord> builder) =>
            builder.ToTable("FfssBidEntries").HasOne<BidRecord>().WithMany().HasForeignKey(entry => entry.BidId).OnDelete(DeleteBehavior.Restrict);
    }
}

internal sealed class BidDraftRecord
{
    public required string Owner { get; init; }

    public required QseCode Qse { get; init; }

    public required long RfpId { get; init; }

    /// <summary>The bid being revised; zero for a new one.</summary>
    public required long BidId { get; init; }

    /// <summary>The <see cref="BidTerms"/>, as JSON.</summary>
    public string Terms { get; set; } = "";

    private sealed class Table : IEntityTypeConfiguration<BidDraftRecord>
    {
        public void Configure(EntityTypeBuilder<BidDraftRecord> builder) => builder.ToTable("FfssBidDrafts").HasKey(draft => new { draft.Owner, draft.Qse, draft.RfpId, draft.BidId });
    }
}
