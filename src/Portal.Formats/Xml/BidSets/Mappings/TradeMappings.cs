using Portal.Market.Trades;

namespace Portal.Formats.Xml.BidSets.Mappings;

/// <summary>ERCOT forgets an hour that was withdrawn or declined. The portal keeps it, with why it ended.</summary>
internal abstract class TradeMapping(TradeProduct trade, string element, string code, Schedule schedule, params KeyElement[] subject)
    : BidMapping(trade, element, code, [new KeyElement("buyer", subject.Length), new KeyElement("seller", subject.Length + 1), .. subject])
{
    private readonly Section[] sections = [schedule, new Periods("portal:Ended", new Value("portal:reason", trade.Ended))];

    protected override Part[] Others { get; } = [new Unread("otherPartySubmitted"), new Unread("tradeID")];

    public override IReadOnlyList<Section> Sections(string[] keys) => sections;

    public override bool IsForErcot(HourRow row) => row[trade.Ended].IsEmpty;
}

internal sealed class AsTradeMapping()
    : TradeMapping(AsTrade.Product, "ASTrade", "AST", new Schedule("ASSchedule", new Value("value1", AsTrade.Mw)), new KeyElement("asType", 0, Types))
{
    private static readonly Codes Types = new(
        ("Reg-Up", "REGUP"), ("Reg-Down", "REGDN"), ("RRSPF", "RRSPF"), ("RRSUF", "RRSUF"), ("RRSFF", "RRSFF"),
        ("ECRSS", "ECRSS"), ("ECRSM", "ECRSM"), ("Non-Spin", "NSPIN"), ("NSPNM", "NSPNM"), ("DRRS", "DRRS"))
    {
        Retired = { ["RRS"] = "Say how it is provided: RRSPF, RRSUF or RRSFF." },
    };
}

internal sealed class CapacityTradeMapping()
    : TradeMapping(CapacityTrade.Product, "CapacityTrade", "CT", new Schedule("CapacitySchedule", new Value("value1", CapacityTrade.Mw)));

internal sealed class EnergyTradeMapping() : TradeMapping(
    EnergyTrade.Product,
    "EnergyTrade",
    "ET",
    new Schedule("EnergySchedule", new Value("value1", EnergyTrade.Intervals[0])) { Intervals = EnergyTrade.Intervals },
    new KeyElement("sp", 0));
