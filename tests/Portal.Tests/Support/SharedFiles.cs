namespace Portal.Tests.Support;

public static class SharedFiles
{
    /// <summary>
    /// A path under ERCOT's public files, which are not part of the project. Skips the test when they are absent, so call it
    /// after every assertion that can do without them, and never inside <c>Assert.All</c>, which takes a skip for a failure.
    /// </summary>
    public static string Ercot(params string[] parts)
    {
        Needs.MustBeDeclared("ErcotData");
        var root = Environment.GetEnvironmentVariable("PORTAL_ERCOT_DATA");
        Assert.SkipWhen(string.IsNullOrEmpty(root), "Set PORTAL_ERCOT_DATA to the folder of ERCOT's public files to run this test.");
        return Path.Combine([root, .. parts]);
    }

    /// <summary>A path in the repository.</summary>
    public static string Repository(params string[] parts)
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Portal.sln")))
            folder = folder.Parent;
        return Path.Combine([folder.FullName, .. parts]);
    }
}
