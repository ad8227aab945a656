namespace Portal.Application;

/// <summary>The <c>Portal</c> section of the settings.</summary>
public sealed class PortalOptions
{
    public const string Section = "Portal";

    public Profile Profile { get; set; }

    /// <summary>The folder that holds the database. Null keeps the market in memory, for as long as the process runs.</summary>
    public string? DataFolder { get; set; }
}
