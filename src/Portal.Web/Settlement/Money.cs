namespace Portal.Web.Settlement;

/// <summary>Says in words which way an amount goes, so that nobody has to remember what a minus sign means.</summary>
internal static class Money
{
    public const string NotCalculated = "Not calculated";

    public static string Direction(decimal? amount) => amount switch
    {
        null => NotCalculated,
        < 0 => "Paid to the QSE",
        > 0 => "Charged to the QSE",
        _ => "Nothing due",
    };

    /// <summary>Without its sign: for use beside its <see cref="Direction"/>.</summary>
    public static string Size(decimal amount) => Say.Dollars(Math.Abs(amount));

    public static string Change(decimal difference) => difference switch
    {
        < 0 => $"The net moved {Size(difference)} in the QSE's favour.",
        > 0 => $"The net moved {Size(difference)} against the QSE.",
        _ => "The net is the same.",
    };

    public static string InWords(decimal amount) => amount == 0 ? Direction(amount) : $"{Direction(amount)}: {Size(amount)}";
}
