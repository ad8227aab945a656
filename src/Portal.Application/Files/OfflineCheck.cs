using Portal.Application.Items;
using Portal.Application.Registration;
using Portal.Formats;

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

    /// <summary>A bare BidSet names no QSE. Where the registry has only one, it is that one's.</summary>
    private static FileContents Owned(FileContents contents, Registry registry) => registry.Qses is not [var only] ? contents : contents with
    {
        Items = [.. contents.Items.Select(item => IsOwnerless(item) ? item with { Id = item.Id with { Qse = only.Code } } : item)],
    };

    /// <summary>A zip's registry goes before its other files.</summary>
    private static FileContents[] Steps(FileContents contents) =>
        contents is { Registry.Count: > 0, Items.Count: > 0 } ? [contents with { Items = [], Findings = [] }, contents with { Registry = [] }] : [contents];
}
