using Portal.Application.Items;
using Portal.Application.Registration;
using Portal.Formats;
using Portal.Market.Plans;

namespace Portal.Application.Files;

/// <summary>Applies files in order to an empty market in memory, by the path that an upload takes.</summary>
public static class OfflineCheck
{
    /// <param name="files">The registry first, since the market starts empty.</param>
    /// <param name="profile">The revisions in force.</param>
    /// <param name="asOf">The time of receipt; by default, for each file, 08:00 on the day before its first Operating Day.</param>
    /// <exception cref="UnreadableFileException">Before anything is checked.</exception>
    public static async Task<IReadOnlyList<(string File, UploadOutcome Outcome)>> Run(IReadOnlyList<SourceFile> files, Profile profile, Instant? asOf = null)
    {
        var steps = files.SelectMany(file => Steps(FileReader.Read(file)).Select(contents => (file, contents))).ToList();
        await using var market = await OfflineMarket.Open(new PortalOptions { Profile = profile }, asOf ?? Revision.Base.From.Start);
        var outcomes = new List<(string, UploadOutcome)>();
        foreach (var (file, contents) in steps)
        {
            if (asOf is null && contents.Items.Count > 0)
                market.Clock.Set(DayAheadMorning(contents.Items.Min(item => item.Id.Day)));
            var owned = contents.Items.Any(IsOwnerless) ? Owned(contents, await market.Use<Registrar>().Read(Actor.Operator)) : contents;
            outcomes.Add((file.Name, await market.Use<Uploads>().Submit(Actor.Operator, file, owned, Channel.CommandLine)));
        }

        return outcomes;
    }

    /// <summary>After the obligations are posted and before the DAM closes.</summary>
    internal static Instant DayAheadMorning(OperatingDay day) => day.Previous.At(new LocalTime(8, 0));

    private static bool IsOwnerless(SentItem item) => item.Id is { Qse.IsNone: true, Product: { IsPosting: false, IsPerResource: false } };

    private static FileContents Owned(FileContents contents, Registry registry) => contents with
    {
        Items = [.. contents.Items.Select(item =>
            IsOwnerless(item) ? item with { Id = item.Id with { Qse = OwnerOf(item.Id, registry) } } : item)],
    };

    /// <summary>
    /// A bare BidSet names no QSE. It is the registry's only one or, for a Self-Schedule, the only one with Resources at
    /// the source.
    /// </summary>
    private static QseCode OwnerOf(ItemId id, Registry registry)
    {
        if (registry.Qses is [var only])
            return only.Code;
        if (id.Product is not SelfSchedule)
            return QseCode.None;

        var atSource = registry.On(id.Day).Resources.Where(resource => resource.SettlementPoint == id.Key[0]);
        return atSource.Select(resource => resource.Qse).Distinct().ToList() is [var supplier] ? supplier : QseCode.None;
    }

    /// <summary>A zip's registry goes before its other files.</summary>
    private static FileContents[] Steps(FileContents contents) =>
        contents is { Registry.Count: > 0, Items.Count: > 0 } ? [contents with { Items = [], Findings = [] }, contents with { Registry = [] }] : [contents];
}
