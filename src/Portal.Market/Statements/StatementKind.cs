using Portal.Market.Settlement;

namespace Portal.Market.Statements;

/// <summary>An Operating Day's scheduled statements, in order. A resettlement has the kind of the statement that it follows.</summary>
public enum StatementKind
{
    Dam,
    RtmInitial,
    RtmFinal,
    RtmTrueUp,
}

public static class StatementKinds
{
    public static SettledMarket Settles(this StatementKind kind) => kind == StatementKind.Dam ? SettledMarket.DayAhead : SettledMarket.RealTime;

    public static string Title(this StatementKind kind) => kind switch
    {
        StatementKind.Dam => "DAM",
        StatementKind.RtmInitial => "RTM Initial",
        StatementKind.RtmFinal => "RTM Final",
        _ => "RTM True-Up",
    };

    public static string Title(this SettledMarket market) => market == SettledMarket.DayAhead ? "DAM" : "RTM";
}
