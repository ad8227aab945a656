namespace Portal.Web.Shared;

/// <summary>The colour that goes with a state. The words beside it carry the meaning.</summary>
public enum Tone
{
    Plain,
    Good,
    Info,
    Warn,
    Bad,
}

internal static class Tones
{
    public static string Css(this Tone tone) => $"tone-{tone.ToString().ToLowerInvariant()}";

    public static Tone ToTone(this Severity severity) => severity switch { Severity.Error => Tone.Bad, Severity.Warning => Tone.Warn, _ => Tone.Plain };

    public static Tone ToTone(this ItemStatus status) => status switch { ItemStatus.Accepted => Tone.Good, ItemStatus.Rejected => Tone.Bad, _ => Tone.Plain };
}
