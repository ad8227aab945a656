using Portal.Application.Files;
using Portal.Formats;
using Portal.Tests.Support;

namespace Portal.Tests.Cases;

/// <summary>Small fictional files, each an example of one kind of fault.</summary>
internal static class CaseFiles
{
    /// <param name="name">As "curve" or "self-schedule.xml": a CSV file unless it says otherwise.</param>
    /// <param name="folder">"rules", whose files go with its registry, or "market", whose files go with the demo.</param>
    public static SourceFile Read(string name, string folder = "rules")
    {
        var file = Path.HasExtension(name) ? name : $"{name}.csv";
        return new(file, File.ReadAllBytes(SharedFiles.Repository("tests", "Portal.Tests", "Cases", folder, file)));
    }

    /// <summary>The findings of <c>portal check registry.csv FILES</c> on the named files. Each says which file it is from.</summary>
    public static async Task<IReadOnlyList<Finding>> Check(string[] names, Instant? asOf = null, Profile profile = Profile.Proposed)
    {
        var outcomes = await OfflineCheck.Run([Read("registry"), .. names.Select(name => Read(name))], profile, asOf);
        Assert.Equal(0, outcomes[0].Outcome.Rejected);
        return [.. outcomes.Skip(1).SelectMany(file => file.Outcome.Findings)];
    }
}
