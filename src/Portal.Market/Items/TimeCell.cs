using System.Globalization;
using NodaTime.Text;

namespace Portal.Market.Items;

/// <summary>A moment in a cell. It is Central time unless it has an offset, and is kept as <c>2026-12-15 11:00</c>.</summary>
public static class TimeCell
{
    private static readonly string[] Dates = ["yyyy-M-d", "yyyy/M/d", "M/d/yyyy", "M/d/yy"];
    private static readonly string[] Times = ["H:mm", "H:mm:ss.FFFFFFF", "h:mm tt", "h:mm:ss tt"];
    private static readonly string[] Local = [.. Dates.SelectMany(date => Times.Select(time => $"{date} {time}").Append(date))];
    private static readonly string[] WithOffset = [.. Dates.SelectMany(date => Times.Select(time => $"{date} {time}zzz"))];

    /// <summary>Null for text that is no time from 2000 to 2199. A date alone is the midnight with which it starts.</summary>
    public static Instant? Read(string? text)
    {
        if (text is null)
            return null;

        var (plain, culture) = (text.ToUpperInvariant().Replace('T', ' ').Replace("Z", "+00:00"), CultureInfo.InvariantCulture);
        if (DateTime.TryParseExact(plain, Local, culture, DateTimeStyles.AllowWhiteSpaces, out var local))
            return IsInRange(local.Year) ? Central.Zone.AtLeniently(LocalDateTime.FromDateTime(local)).ToInstant() : null;

        var hasOffset = DateTimeOffset.TryParseExact(plain, WithOffset, culture, DateTimeStyles.AllowWhiteSpaces, out var exact);
        return hasOffset && IsInRange(exact.Year) ? Instant.FromDateTimeOffset(exact) : null;
    }

    /// <summary>Only the second pass through the long day's repeated hour needs an offset.</summary>
    public static string Write(Instant moment)
    {
        var local = moment.InCentral();
        var text = local.ToString(local.Second == 0 ? "uuuu-MM-dd HH:mm" : "uuuu-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);
        var offset = OffsetPattern.CreateWithInvariantCulture("+HH:mm").Format(Central.Zone.GetUtcOffset(moment));
        return Central.At(local.Date, local.TimeOfDay) == moment ? text : text + offset;
    }

    /// <summary>The same time of day, some days later. What is no time stays as it is.</summary>
    internal static Cell Moved(Cell cell, int days) =>
        days != 0 && Read(cell.Text)?.InCentral() is { } local ? Write(Central.At(local.Date.PlusDays(days), local.TimeOfDay)) : cell;

    private static bool IsInRange(int year) => year is >= 2000 and <= 2199;
}
