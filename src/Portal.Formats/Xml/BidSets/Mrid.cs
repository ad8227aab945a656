using System.Diagnostics.CodeAnalysis;
using NodaTime.Text;
using Portal.Formats.Xml.BidSets.Mappings;
using Portal.Market.Offers;
using Portal.Market.Trades;

namespace Portal.Formats.Xml.BidSets;

/// <summary>ERCOT's name for a bid: <c>QSE.YYYYMMDD.code.keys</c>, then optionally <c>.hour</c> or <c>.first-last</c>.</summary>
/// <param name="Id">The item.</param>
/// <param name="Variant">What ERCOT's key has beyond the item's: the service that is self-arranged, or FFSS for an Availability Plan.</param>
public sealed record Mrid(ItemId Id, string? Variant = null)
{
    private static readonly LocalDatePattern Date = LocalDatePattern.CreateWithInvariantCulture("uuuuMMdd");

    /// <summary>The hours ending that it is narrowed to; null for the whole day.</summary>
    public (Hour First, Hour Last)? Hours { get; init; }

    /// <summary>A query's last token for a trade: true for the counterparty's report, false for the QSE's own.</summary>
    public bool? OtherPartySubmitted { get; init; }

    /// <summary>It gave fewer keys than its product has, or none, and so stands for every bid that it <see cref="Matches"/>.</summary>
    public bool IsPrefix => Keys.Length < Mapping.Keys.Count;

    /// <summary>The local name of its element in a BidSet.</summary>
    public string Element => Names.Local(Mapping.Element);

    internal BidMapping Mapping => BidMapping.Of(Id.Product);

    internal string[] Keys => Variant is null ? [.. Id.Key.Parts] : [.. Id.Key.Parts, Variant];

    /// <summary>The bids that an item's values make up: one, but for self-arranged services. None when it has no hours.</summary>
    public static IEnumerable<Mrid> Of(Item item) =>
        BidMapping.Of(item.Id.Product).Variants.Select(variant => new Mrid(item.Id, variant)).Where(mrid => mrid.Select(item).Rows.Count > 0);

    /// <summary>Reads a whole mRID, or one cut short after its code or any key.</summary>
    public static bool TryParse(string text, [NotNullWhen(true)] out Mrid? mrid, [NotNullWhen(false)] out string? fault)
    {
        (mrid, fault) = Parse([.. text.Split('.').Select(part => part.Trim())]);
        fault = mrid is null ? $"{Say.Quoted(text)} is not an mRID. {fault}" : null;
        return mrid is not null;
    }

    public bool Matches(Mrid whole) =>
        (whole.Id.Product, whole.Id.Qse, whole.Id.Day) == (Id.Product, Id.Qse, Id.Day) && whole.Keys.AsSpan().StartsWith(Keys);

    /// <summary>ERCOT's short mRID for PTP Obligations gives the source and the sink, and no bid ID.</summary>
    public bool IsPathOf(Mrid whole) =>
        Id.Product is PtpBid && Keys.Length == 2 && whole.Keys.Skip(1).SequenceEqual(Keys, StringComparer.OrdinalIgnoreCase);

    /// <summary>The hours and the service of an item that it names.</summary>
    public Item Select(Item item)
    {
        var rows = item.Rows.Where(Covers);
        if (Variant is not null && Mapping.IsSplit)
            rows = rows.Select(row => Id.Product.Row(row.Hour, [.. Mapping.ColumnsOf(Keys).Select(column => (column, row[column]))]));
        return item with { Rows = [.. rows.Where(row => !row.IsBlank)] };
    }

    /// <summary>What to submit so that what it names is withdrawn and the rest of the item stands.</summary>
    public SentItem Cancelling(Item standing)
    {
        if (Hours is null && !(Variant is not null && Mapping.IsSplit))
            return SentItem.Cancelling(Id);
        var columns = Variant is not null && Mapping.IsSplit ? Mapping.ColumnsOf(Keys) : Id.Product.Columns;
        (Column, Cell)[] blanks = [.. columns.Select(column => (column, Cell.Empty))];
        return new SentItem(Id, [.. standing.Rows.Where(Covers).Select(row => row.With(blanks))]) { EditedVersion = standing.Version };
    }

    public override string ToString()
    {
        var keys = Mapping.Keys.OrderBy(key => key.Position).Zip(Keys, (key, value) => key.Codes?.Spell(value) ?? value);
        string[] hours = Hours is var (first, last) ? [first == last ? $"{first}" : $"{first}-{last}"] : [];
        return string.Join('.', [$"{Id.Qse}", Date.Format(Id.Day.Date), Mapping.Code, .. keys, .. hours]);
    }

    internal static Mrid Of(BidMapping mapping, QseCode qse, OperatingDay day, string[] keys)
    {
        var count = Math.Min(keys.Length, mapping.Product.Key.Count);
        return new Mrid(new ItemId(mapping.Product, qse, new ItemKey(keys.AsSpan(0, count)), day), keys.ElementAtOrDefault(count));
    }

    private static (Mrid?, string?) Parse(string[] parts)
    {
        if (parts is not [{ Length: > 0 } qse, var date, var code, .. var rest]
            || Date.Parse(date) is not { Success: true, Value.Year: >= 2000 and <= 2199 } parsed)
        {
            return (null, "Write QSE.YYYYMMDD.code.keys, such as QPECAN.20261216.COP.PECAN_GT1.");
        }

        if (BidMapping.All.FirstOrDefault(each => each.Code.Equals(code, StringComparison.OrdinalIgnoreCase)) is not { } mapping)
            return (null, $"The portal handles {Say.List(BidMapping.All.Select(each => each.Code))}, and not {Say.Quoted(code)}.");

        if (mapping.Product is TradeProduct && rest.Length != mapping.Keys.Count && bool.TryParse(rest.LastOrDefault(), out var isOthers))
        {
            var (trade, fault) = Parse(mapping, new QseCode(qse), new OperatingDay(parsed.Value), rest[..^1]);
            return (trade is null ? null : trade with { OtherPartySubmitted = isOthers }, fault);
        }

        return Parse(mapping, new QseCode(qse), new OperatingDay(parsed.Value), rest);
    }

    private static (Mrid?, string?) Parse(BidMapping mapping, QseCode qse, OperatingDay day, string[] rest)
    {
        var keys = new List<string>();
        foreach (var (key, text) in mapping.Keys.OrderBy(key => key.Position).Zip(rest))
        {
            if (key.Read(text, mapping.Product) is not { } value || !KeyColumn.IsName(value))
                return (null, $"{Say.Quoted(text)} is not a valid {key.Name}. {key.Codes?.Fix(text)}".TrimEnd());
            keys.Add(value);
        }

        var mrid = Of(mapping, qse, day, [.. keys]);
        if (rest.Length == keys.Count)
            return (mrid, null);
        return rest.Length == keys.Count + 1 && rest[^1].Split('-') is { Length: <= 2 } ends
            && Hour.TryParse(ends[0], out var first) && Hour.TryParse(ends[^1], out var last) && first <= last && day.Has(first) && day.Has(last)
            ? (mrid with { Hours = (first, last) }, null)
            : (null, $"After the keys, give one hour ending of {day} or a range such as 7-22.");
    }

    private bool Covers(HourRow row) => Hours is not var (first, last) || (row.Hour >= first && row.Hour <= last);
}
