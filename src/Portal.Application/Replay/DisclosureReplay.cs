using Portal.Application.Files;
using Portal.Application.Items;
using Portal.Application.Registration;
using Portal.Application.Settlement;
using Portal.Formats;
using Portal.Market.Postings;

namespace Portal.Application.Replay;

/// <summary>Lives one day of ERCOT's 60-Day DAM Disclosure again, through the ordinary use cases. It has no rule of its own.</summary>
public static class DisclosureReplay
{
    /// <summary>The charges that follow from published awards and prices. The rest need obligations, which are not published with them.</summary>
    public static readonly IReadOnlyList<string> ChargeTypes = ["DAESAMT", "DAEPAMT", "PCRUAMT", "PCRDAMT", "PCRRAMT", "PCECRAMT", "PCNSAMT"];

    private const string ReplaySetting = "replay";

    private static readonly Actor Operator = Actor.Operator;

    /// <param name="name">The folder or the zip.</param>
    /// <param name="files">The folder's files, or the zip.</param>
    /// <param name="options">The profile, and the folder to keep the market in.</param>
    /// <param name="tell">Hears of progress, and of what is assumed or left out.</param>
    /// <exception cref="UnreadableFileException">A file is damaged, or the files are not of one day.</exception>
    /// <exception cref="RefusedException">The folder holds a market that no replay made.</exception>
    public static async Task<ReplayReport> Run(string name, IEnumerable<SourceFile> files, PortalOptions options, Action<string> tell)
    {
        var disclosure = Disclosure.Read(name, files, tell);
        var day = disclosure.Day;
        var inferred = new InferredRegistry(disclosure.Sightings, disclosure.Items);
        foreach (var note in inferred.Notes)
            tell(note);
        List<SentItem> items = [.. disclosure.Items.Where(item => !(item.Id.Product.IsPerResource && inferred.LoadsLeftOut.Contains(item.Id.Key[0])))];

        await using var market = await OfflineMarket.Open(options, OfflineCheck.DayAheadMorning(day));
        await Claim(market, options);
        var registered = await market.Use<Registrar>().Save(Operator, inferred.Entries);
        var registry = await market.Use<Registrar>().Read(Operator);
        tell($"Registered {Say.Count(registry.Qses.Count, "QSE")} and {Say.Count(registry.Registrations.Count, "Resource")}.");

        var verdicts = await Send(market, name, items.Where(item => !item.Id.Product.IsPosting).GroupBy(item => item.Id.Qse));
        tell($"Sent {verdicts.Count:N0} plans, offers and bids at {market.Clock.GetCurrentInstant().ToMinute()}.");

        var rulebook = await market.Use<ReferenceData>().Rulebook();
        market.Clock.Set(rulebook.For(day).Deadlines.DamResults);
        var postings = await Send(market, name, items.Where(item => item.Id.Product.IsPosting).GroupBy(item => item.Id.Product));
        tell($"Posted {postings.Count:N0} awards and prices at {market.Clock.GetCurrentInstant().ToMinute()}.");

        var totals = await Settle(market, day, postings);
        var outcome = new UploadOutcome(new Outcome([.. verdicts, .. postings], disclosure.Findings), registered);
        var rejected = outcome.Items.Verdicts.Where(verdict => verdict.Status == ItemStatus.Rejected).Select(verdict => verdict.Id).ToHashSet();
        var accepted = disclosure with { Items = [.. disclosure.Items.Where(item => !rejected.Contains(item.Id))] };
        return new ReplayReport(day, registry, outcome.Items.Accepted, outcome.Rejected, [.. outcome.Findings], totals, new ReplayedDam(accepted, rulebook));
    }

    /// <summary>A replay writes in the past and in every QSE's name, so it must never reach a market that people use.</summary>
    private static Task Claim(OfflineMarket market, PortalOptions options) => market.Use<Store>().Write(Operator, async change =>
    {
        if (await Setting.Get(change.Db, ReplaySetting) is null && await change.Db.Set<QseRecord>().AnyAsync())
            throw new RefusedException($"{options.DataFolder} holds a market that is not a replay, and was left as it is. Give an empty folder.");
        await Setting.Put(change.Db, ReplaySetting, "yes");
    });

    private static async Task<List<Verdict>> Send(OfflineMarket market, string name, IEnumerable<IEnumerable<SentItem>> batches)
    {
        var verdicts = new List<Verdict>();
        foreach (var batch in batches)
            verdicts.AddRange((await market.Use<SubmissionDesk>().Submit(Operator, new Submission(Channel.CommandLine, [.. batch]) { FileName = name })).Verdicts);
        return verdicts;
    }

    private static async Task<IReadOnlyList<ChargeTotal>?> Settle(OfflineMarket market, OperatingDay day, List<Verdict> postings)
    {
        if (!postings.Exists(verdict => verdict is { Id.Product: ResourceAwards or BidAwards, Status: ItemStatus.Accepted }))
            return null;
        await market.Use<StatementIssuer>().IssueDam(Operator, day);
        return [.. (await market.Use<Statements>().DamTotals(Operator, day)).Where(total => ChargeTypes.Contains(total.ChargeType))];
    }
}
