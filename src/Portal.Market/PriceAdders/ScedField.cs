namespace Portal.Market.PriceAdders;

/// <summary>The names of an interval's figures, in files and in findings.</summary>
public static class ScedField
{
    public const string Entry = "Entry";
    public const string Status = "Status";
    public const string Deployment = "Deployment";
    public const string Mw = "MW";
    public const string Price = "Price";
    public const string SinceInstruction = "Minutes Since Instruction";
    public const string SinceRecall = "Minutes Since Recall";
    public const string Lsl = "LSL";
    public const string Hsl = "HSL";
    public const string RampUp = "Ramp Rate Up";
    public const string RampDown = "Ramp Rate Down";

    public const int CurvePoints = 10;

    public static string MwOf(Service service) => $"{service.Code()} {Mw}";

    public static string PriceOf(Service service) => $"{service.Code()} {Price}";

    public static string MwOf(int point) => $"{Mw}{point}";

    public static string PriceOf(int point) => $"{Price}{point}";
}
