using Portal.Formats;
using Portal.Market.Files;
using Portal.Market.Plans;

namespace Portal.Application.Replay;

/// <summary>One day of ERCOT's 60-Day DAM Disclosure, as it was read.</summary>
/// <param name="Day">The Operating Day.</param>
/// <param name="Items">Its plans, offers, bids, awards and prices.</param>
/// <param name="LoadLimits">Each Load Resource's consumption limits: a COP but for its status and QSE.</param>
/// <param name="Sightings">What the files tell about each Resource.</param>
/// <param name="Findings">What belongs to no item.</param>
internal sealed record Disclosure(
    OperatingDay Day, IReadOnlyList<SentItem> Items, IReadOnlyList<SentItem> LoadLimits, IReadOnlyCollection<ResourceSighting> Sightings, IReadOnlyList<Finding> Findings)
{
    public IReadOnlySet<string> Loads => Sightings.Where(sighting => sighting.Kind == ResourceKind.NonControllableLoad).Select(sighting => sighting.Name).ToHashSet();

    public static Disclosure Read(string name, IEnumerable<SourceFile> files, Action<string> tell)
    {
        var contents = FileReader.ReadPublished(name, files);
        foreach (var skipped in contents.Findings.Where(finding => finding.Rule == FileRules.LeftOut.Id))
            tell($"{skipped.File}: {skipped.Message}");

        var day = DayOf(name, contents);
        List<SentItem> items = [.. contents.Items.Where(item => item.Id.Day == day)];
        if (items.Count < contents.Items.Count)
            tell($"Left out {Say.Count(contents.Items.Count - items.Count, "posting")} for days other than {day}.");

        var isLimits = items.ToLookup(item => item.Id.Product == Cop.Product && item.Id.Qse.IsNone && item.Rows.All(row => row[Cop.Status].IsEmpty));
        return new Disclosure(day, [.. isLimits[false]], [.. isLimits[true]], contents.Sightings, contents.Findings);
    }

    private static OperatingDay DayOf(string name, FileContents contents) =>
        contents.Items.Where(item => item.Id.Product.Audience != Audience.PostedToAll).Select(item => item.Id.Day).Distinct().Order().ToList() switch
        {
            [var only] => only,
            [] => throw new UnreadableFileException(name, "It holds no plan, offer, bid or award. Give the files of a 60-Day DAM Disclosure."),
            var days => throw new UnreadableFileException(name, $"It holds {days.Count} Operating Days, from {days[0]} to {days[^1]}. Replay one day at a time."),
        };
}
