using System.Xml.Linq;
using Portal.Market.Files;

namespace Portal.Formats.Xml.BidSets.Mappings;

/// <summary>A blank expirationTime is written as the latest that ERCOT takes for the product, and read back as none.</summary>
internal sealed class Expiry(Func<OperatingDay, Instant> latest)
{
    public const string Name = "expirationTime";

    private static readonly Duration Second = Duration.FromSeconds(1);

    public static readonly Expiry BeforeTheDay = new(day => day.Start - Second);
    public static readonly Expiry WithinTheDay = new(day => day.End - Second);
    public static readonly Expiry WithTheDay = new(day => day.End);

    /// <summary>Gives the time to each hour that has had values since <paramref name="earlier"/>.</summary>
    public void Read(Node bid, Column column, int earlier, ItemReading item)
    {
        if (item.Single(bid, Name) is not { } node || item.Time(node) is not { } sinceMidnight)
            return;

        var time = item.Day.Start + sinceMidnight;
        var lastsOutTheDay = time >= item.Day.End - Duration.FromMinutes(1);
        if (!lastsOutTheDay && time != latest(item.Day))
            item.PutBeside(earlier, column, TimeCell.Write(time), node);
    }

    public XElement Write(HourRow row, Column column, BidWriting bid)
    {
        bid.Wrote(column);
        var (time, last) = (TimeCell.Read(row.Text(column)), latest(bid.Day));
        if (time is null && !row[column].IsEmpty)
        {
            var fault = XmlRules.Unwritable.Error($"{Say.Quoted($"{row[column]}")} is not a time.", "Write it as 2026-12-15 14:30.");
            bid.Report(fault.At(row, column));
        }

        if (!bid.IsForErcot || !(time > last))
            return Names.Time(Name, time ?? last);

        bid.Report(FileRules.Assumed.Warning(
            $"ERCOT takes no later {Name} than {Names.Spell(last)} for this product, so that is written.",
            "Nothing: the bid is not used after that time.").At(row, column));
        return Names.Time(Name, last);
    }
}
