using System.Text.RegularExpressions;
using NodaTime.Text;

namespace Portal.Formats.Xml.Messages;

/// <summary>A time in a request: ISO 8601, basic or extended, or with a space for the T as in ERCOT's own example.</summary>
internal static partial class IsoTime
{
    public const string Example = "2026-12-15T08:00:00-06:00";

    [GeneratedRegex(
        @"^(?<year>2[01]\d\d)-?(?<month>\d\d)-?(?<day>\d\d)[T ](?<hour>\d\d)(:?(?<minute>\d\d)(:?(?<second>\d\d)([.,]\d+)?)?)?"
            + @" ?(?<offset>Z|[+-]\d\d(:?\d\d)?)?\z",
        RegexOptions.ExplicitCapture)]
    private static partial Regex Spelling { get; }

    /// <summary>To the second. One with no offset is Central time. Null if it is no time.</summary>
    public static Instant? Read(string text)
    {
        var parts = Spelling.Match(text.ToUpperInvariant()).Groups;
        string Part(string name) => parts[name].Success ? parts[name].Value : "00";
        var local = $"{Part("year")}-{Part("month")}-{Part("day")}T{Part("hour")}:{Part("minute")}:{Part("second")}";
        if (!LocalDateTimePattern.GeneralIso.Parse(local).TryGetValue(default, out var time))
            return null;
        if (!parts["offset"].Success)
            return Central.At(time.Date, time.TimeOfDay);
        var offset = Part("offset") is [_, _, _, _, _] basic ? basic.Insert(3, ":") : Part("offset");
        return OffsetPattern.GeneralInvariantWithZ.Parse(offset).TryGetValue(default, out var by) ? time.WithOffset(by).ToInstant() : null;
    }
}
