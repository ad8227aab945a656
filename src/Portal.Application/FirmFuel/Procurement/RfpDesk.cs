using Portal.Application.Notices;
using Portal.Market.FirmFuel.Procurement;

namespace Portal.Application.FirmFuel.Procurement;

/// <summary>The number that an RFP or a bid is kept under, or null and why not.</summary>
public sealed record Lodged(long? Number, IReadOnlyList<Finding> Findings);

/// <summary>Staff draft an RFP and issue it. Once issued, its terms never change.</summary>
[UseCase]
public sealed class RfpDesk(Store store, PortalOptions options)
{
    /// <summary>The next yearly RFP whose bids are not yet due.</summary>
    public RfpTerms NextYearly()
    {
        var thisYears = RfpTerms.Yearly(store.Now.InCentral().Year, options.Profile);
        return store.Now < thisYears.Closes ? thisYears : RfpTerms.Yearly(thisYears.FirstWinter.Year + 1, options.Profile);
    }

    public IReadOnlyList<Finding> Check(RfpTerms terms) => RfpRules.Check(terms, options.Profile, OperatingDay.Of(store.Now));

    /// <summary>Stores a new draft, or with <paramref name="number"/> amends one. With any error, nothing is stored.</summary>
    public async Task<Lodged> Save(Actor actor, RfpTerms terms, long? number = null)
    {
        actor.MustBeStaff();
        terms = terms with { Pricing = NextYearly().Pricing };
        var findings = Check(terms);
        return findings.Any(finding => finding.IsError) ? new Lodged(null, findings) : await store.Write(actor, async change =>
        {
            var record = number is { } existing ? await change.Db.Rfp(actor, existing) : await Add(change, terms);
            record.Write(change, record.Read().Amend(terms, change.Now), "Saved the draft.");
            return new Lodged(record.Id, findings);
        });
    }

    public Task Issue(Actor actor, long number)
    {
        actor.MustBeStaff();
        return store.Write(actor, async change =>
        {
            var record = await change.Db.Rfp(actor, number);
            var rfp = record.Read().Issue(change.Now);
            var terms = rfp.Terms;
            if (Check(terms).FirstOrDefault(finding => finding.IsError) is { } stale)
                throw new RefusedException($"{stale.Message} {stale.Fix}");

            record.Write(change, rfp, "Issued the RFP.");
            change.TellEveryone(new Notice($"RFP issued: {terms.Title}", $"{Say.Mw(terms.TargetMw)} of firm fuel for {terms.Period}. Bids are due by the end of {terms.BidsDue}.", record.Link));
        });
    }

    public Task Discard(Actor actor, long number)
    {
        actor.MustBeStaff();
        return store.Write(actor, async change =>
        {
            var record = await change.Db.Rfp(actor, number);
            record.Write(change, record.Read().In(RfpStage.Draft, change.Now), "Discarded the draft.");
            change.Db.Remove(record);
        });
    }

    private static async Task<RfpRecord> Add(Change change, RfpTerms terms)
    {
        var record = change.Db.Add(new RfpRecord()).Entity;
        record.Write(new Rfp(terms));
        await change.Db.SaveChangesAsync();
        return record;
    }
}
