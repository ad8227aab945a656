namespace Portal.Application.Storage;

/// <summary>A single fact about this database, such as that it is a demo's.</summary>
internal sealed class Setting
{
    public required string Name { get; init; }

    public required string Value { get; set; }

    public static Task<string?> Get(PortalDbContext db, string name) =>
        db.Set<Setting>().Where(setting => setting.Name == name).Select(setting => setting.Value).FirstOrDefaultAsync();

    public static async Task Put(PortalDbContext db, string name, string value)
    {
        if (await db.Set<Setting>().FindAsync(name) is { } setting)
            setting.Value = value;
        else
            db.Add(new Setting { Name = name, Value = value });
    }

    private sealed class Table : IEntityTypeConfiguration<Setting>
    {
        public void Configure(EntityTypeBuilder<Setting> builder) => builder.ToTable("Settings").HasKey(setting => setting.Name);
    }
}
