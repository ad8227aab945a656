namespace Portal.Application.Backups;

/// <summary>A file that only its owner can read, and that gets its real name once it is whole and on the disk.</summary>
internal sealed class PartialFile : IDisposable
{
    private const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    private readonly string destination;

    public PartialFile(string destination)
    {
        this.destination = destination;
        Name = $"{destination}.{Guid.NewGuid().ToString("N")[..8]}.partial";
        var creation = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
            creation.UnixCreateMode = Private;
        File.Open(Name, creation).Dispose();
    }

    public string Name { get; }

    public void Keep()
    {
        using (var file = File.OpenWrite(Name))
            file.Flush(flushToDisk: true);
        File.Move(Name, destination, overwrite: false);
    }

    public void Dispose()
    {
        foreach (var suffix in (string[])["", "-journal", "-wal", "-shm"])
            File.Delete(Name + suffix);
    }
}
