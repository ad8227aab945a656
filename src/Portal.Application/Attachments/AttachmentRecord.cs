using Portal.Application.Files;

namespace Portal.Application.Attachments;

/// <summary>A stored file. The use case that keeps its subject decides who may read it.</summary>
internal sealed class AttachmentRecord
{
    private const int MostForOneSubject = 20;

    public long Id { get; init; }

    /// <summary>What it is attached to, such as <c>dispute 12</c>.</summary>
    public required string Subject { get; init; }

    public required string Name { get; init; }

    public required byte[] Content { get; init; }

    /// <summary>Stores all the files or, with the reason, none.</summary>
    public static async Task<IReadOnlyList<Attachment>> Add(PortalDbContext db, string subject, IReadOnlyList<AttachedFile> files)
    {
        if (files.Count == 0)
            return [];
        RefusedException.Unless(files.All(file => file.Fault is null), string.Join(' ', files.Select(file => file.Fault).OfType<string>()));
        RefusedException.Unless(
            files.Count + await db.Set<AttachmentRecord>().CountAsync(record => record.Subject == subject) <= MostForOneSubject,
            $"At most {MostForOneSubject} files can be attached in all. Combine some into one.");

        List<AttachmentRecord> records = [.. files.Select(file => new AttachmentRecord { Subject = subject, Name = file.SafeName, Content = file.Content })];
        db.AddRange(records);
        await db.SaveChangesAsync();
        return [.. records.Select(record => new Attachment(record.Id, record.Name, record.Content.Length))];
    }

    public static async Task<Download> Read(PortalDbContext db, string subject, long id) =>
        await db.Set<AttachmentRecord>().FirstOrDefaultAsync(record => record.Id == id && record.Subject == subject) is { } file
            ? new Download(file.Name, "application/octet-stream", file.Content)
            : throw new NotFoundException("attachment");

    private sealed class Table : IEntityTypeConfiguration<AttachmentRecord>
    {
        public void Configure(EntityTypeBuilder<AttachmentRecord> builder) => builder.ToTable("Attachments").HasIndex(record => record.Subject);
    }
}
