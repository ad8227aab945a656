namespace Portal.Application;

/// <summary>The <c>Portal</c> section of the settings.</summary>
public sealed class PortalOptions
{
    public const string Section = "Portal";

    public Profile Profile { get; set; }

    /// <summary>The folder that holds the database. Null keeps the market in memory, for as long as the process runs.</summary>
    public string? DataFolder { get; set; }

    /// <summary>How long a DAM run may take before its process is ended.</summary>
    public ushort DamDeadlineSeconds { get; set; } = 1800;
}
