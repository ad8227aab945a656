namespace Portal.Market.Rules;

/// <summary>Where the Protocols say it. A plain string is a citation whose number is the same in every profile and on every day.</summary>
/// <param name="Section">The number in today's Protocols or, for what they do not have, in the text that does.</param>
public sealed record Citation(string Section)
{
    /// <summary>The number on days before RTC+B, in either profile, where it differs.</summary>
    public string? BeforeRtcB { get; init; }

    /// <summary>The number that a revision request gives it in the proposed profile, where it differs.</summary>
    public string? Proposed { get; init; }

    internal bool Varies => BeforeRtcB is not null || Proposed is not null;

    public static implicit operator Citation(string section) => new(section);

    /// <summary>Marks a number that could not be checked against the text. The mark goes wherever the number is shown.</summary>
    public static string SecondHand(string section) => $"{section} (second-hand)";

    /// <summary>The number in force for a profile and day.</summary>
    public string In(DayRules rules) =>
        !rules.IsRtcB && BeforeRtcB is { } earlier ? earlier
        : rules.Rulebook.Profile == Profile.Proposed && Proposed is { } proposed ? proposed
        : Section;

    public override string ToString() => Section;

    /// <summary>A paragraph or subsection, such as <c>(2)</c> or <c>.1</c>, under each of its numbers.</summary>
    /// <param name="part">Today's.</param>
    /// <param name="proposed">The revision request's, where it differs.</param>
    internal Citation Part(string part, string? proposed = null) => new(Section + part)
    {
        BeforeRtcB = BeforeRtcB is null ? null : BeforeRtcB + part,
        Proposed = Proposed is null && proposed is null ? null : (Proposed ?? Section) + (proposed ?? part),
    };
}
