using System.IO.Compression;
using System.Security.Cryptography;
using Portal.Tests.Support;

namespace Portal.Tests.Releases;

/// <summary>What is kept of a release: a backup of a small market, what its use cases read, and the hashes of its migrations.</summary>
internal sealed record Release(string Folder)
{
    private static readonly string Root = SharedFiles.Repository("tests", "Portal.Tests", "Releases");

    public static IEnumerable<string> Versions => Directory.GetDirectories(Root).Select(Path.GetFileName);

    public string Readings => Path.Combine(Folder, "readings.txt");

    public string Migrations => Path.Combine(Folder, "migrations.sha256");

    private string Market => Path.Combine(Folder, "market.db.gz");

    public static Release Of(string version) => new(Path.Combine(Root, version));

    /// <summary>As <c>sha256sum</c> writes them.</summary>
    public static IEnumerable<string> PresentMigrations() =>
        from file in Directory.GetFiles(SharedFiles.Repository("src", "Portal.Application", "Storage"), "2*_*.cs", SearchOption.AllDirectories).Order(StringComparer.Ordinal)
        select $"{Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(file)))}  {Path.GetRelativePath(SharedFiles.Repository(), file).Replace('\\', '/')}";

    public void Pack(string backup)
    {
        using var packed = new GZipStream(File.Create(Market), CompressionLevel.SmallestSize);
        packed.Write(File.ReadAllBytes(backup));
    }

    public void Unpack(string backup)
    {
        using var packed = new GZipStream(File.OpenRead(Market), CompressionMode.Decompress);
        using var file = File.Create(backup);
        packed.CopyTo(file);
    }
}
