using Portal.Formats.Xml.BidSets.Mappings;

namespace Portal.Formats.Xml.BidSets;

/// <summary>Reads the children of a BidSet, one bid at a time.</summary>
internal sealed class BidSetBody(Cursor at, QseCode qse, FileBudget budget)
{
    private static readonly string[] Heads = ["tradingDate", "status", "mode", "submitTime"];

    private static readonly Dictionary<string, string> Unhandled = new()
    {
        ["CRR"] = "offers of Congestion Revenue Rights",
        ["DCTieSchedule"] = "DC Tie schedules",
        ["EFC"] = "Exceptional Fuel Costs",
        ["IncDecOffer"] = "incremental and decremental offers",
    };

    private readonly List<SentBid> bids = [];
    private readonly OrderedDictionary<(ItemId Id, string? Part), ItemReading> items = [];
    private readonly HashSet<ItemId> counted = [];
    private Timetable? times;

    /// <summary>Why an element that is neither a BidSet nor a wrapper of one is refused.</summary>
    public static UnreadableFileException Stray(Cursor at)
    {
        var name = at.LocalName;
        if (Unhandled.ContainsKey(name) || BidMapping.All.Any(mapping => Names.Local(mapping.Element) == name))
            return at.Refusal($"{name} has no BidSet around it. Put it in <BidSet xmlns=\"{Names.Ews}\">, after a tradingDate.");
        if (name.Equals("BidSet", StringComparison.OrdinalIgnoreCase))
            return at.Refusal($"{Say.Quoted(name)} is not an element. Did you mean BidSet?");
        return new UnreadableFileException(at.File, $"This is XML, but {Say.Quoted(name)} is not a submission. Send a BidSet: bare, in a RequestMessage or in a SOAP envelope.")
        {
            IsForeign = true,
        };
    }

    public BidSetContents Read()
    {
        var line = at.Line;
        at.ForEachChild(() => Take(at.ReadNode()));
        if (times is null || bids.Count == 0)
            throw at.Refusal("The BidSet holds no bids. Give it a tradingDate, then at least one.", line);
        Func<HourRow, HourRow> spelledOut = bids[0].Mrid.Mapping.SpelledOut;
        var parts = items.Select(item => item.Value.Build() with { PartName = item.Key.Part, SpelledOut = spelledOut });
        return new BidSetContents(times.Day, bids, [.. parts.GroupBy(part => part.Id).Select(item => SentParts.Joined([.. item]))]);
    }

    private void Take(Node node)
    {
        if (node.Name == "tradingDate")
            times = times is null ? new Timetable(Day(node)) : throw at.Refusal("This is a second tradingDate. Send a BidSet for each day.", node.Line);
        else if (!Heads.Contains(node.Name))
            ReadBid(node, MappingOf(node));
    }

    /// <summary>A date may carry an offset, which does not change the day that it names.</summary>
    private OperatingDay Day(Node date) => OperatingDay.TryParse(date.Text is [_, _, _, _, _, _, _, _, _, _, 'Z' or '+' or '-', ..] ? date.Text[..10] : date.Text, out var day)
        ? day
        : throw at.Refusal($"{Say.Quoted(date.Text)} is not a tradingDate. Write it as 2026-12-16.", date.Line);

    private BidMapping MappingOf(Node node)
    {
        if (BidMapping.Find(node.Name) is { } mapping)
        {
            return bids is [{ Mrid.Mapping: var first }, ..] && first != mapping
                ? throw at.Refusal($"{mapping.Element} follows {first.Element}, and a BidSet holds one product. Send a BidSet for each.", node.Line)
                : mapping;
        }

        if (Unhandled.TryGetValue(node.Name, out var what))
            throw at.Refusal($"The portal does not handle {node.Name} ({what}). Send those to ERCOT itself.", node.Line);
        var (message, fix) = Names.Unknown(node.Name, "BidSet", [.. BidMapping.All.Select(each => each.Element), .. Heads]);
        throw at.Refusal($"{message} {fix}", node.Line);
    }

    private void ReadBid(Node bid, BidMapping mapping)
    {
        if (times is null)
            throw at.Refusal($"No tradingDate comes before {bid.Name}. Make it the BidSet's first element.", bid.Line);
        if (bids.Count == XmlLimits.Bids)
            throw at.Refusal($"The BidSet has more than {XmlLimits.Bids:N0} bids. Split it.", bid.Line);
        if (bid.Find("mRID") is not null && bid.Find("status") is not null && mapping.Keys.All(key => key.Find(bid) is null))
            throw at.Refusal($"This is a reply to a submission: {bid.Name} has an mRID and a status, but no values. Send the BidSet that it answers.", bid.Line);

        var keys = new string[mapping.Keys.Count];
        foreach (var key in mapping.Keys)
            keys[key.Position] = key.Find(bid) is { Text: var text } ? key.Read(text, mapping.Product) ?? text : "";
        var mrid = Mrid.Of(mapping, qse, times.Day, keys);
        var sent = new SentBid(mrid, bid.Find("externalId") is { Text.Length: > 0 } external ? external.Text : null);
        if (counted.Add(mrid.Id))
            budget.AddItem(times.Day);
        if (!items.TryGetValue((mrid.Id, sent.PartName), out var item))
            items[(mrid.Id, sent.PartName)] = item = new ItemReading(mrid.Id, at.File, bid, times, budget);

        mapping.Read(bid, keys, item);
        bids.Add(sent);
    }
}
