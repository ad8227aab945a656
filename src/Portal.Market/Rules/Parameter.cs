namespace Portal.Market.Rules;

public enum ParameterUnit
{
    Mw,
    Dollars,
    DollarsPerMw,
    DollarsPerMwh,
    Percent,
    Factor,
    Minutes,
    Hours,
    Days,
    BusinessDays,

    /// <summary>Minutes after midnight, Central.</summary>
    TimeOfDay,
    Count,
}

/// <summary>Where a figure comes from.</summary>
public enum Provenance
{
    Protocols,
    SecondHand,
    OurChoice,
}

/// <summary>
/// A figure of the rulebook. Declare one as a static field beside the rules that use it; <see cref="All"/> finds it.
/// Staff may give it another value from a future Operating Day.
/// </summary>
public sealed record Parameter(string Id, string Title, decimal Default, ParameterUnit Unit, Citation Citation)
{
    private static readonly Lazy<IReadOnlyList<Parameter>> Catalogue = new(() => [.. Declared.Fields<Parameter>().OrderBy(p => p.Id, StringComparer.Ordinal)]);

    public static IReadOnlyList<Parameter> All => Catalogue.Value;

    public Revision Revision { get; init; } = Revision.Base;

    /// <summary>The revision that ended it.</summary>
    public Revision? Until { get; init; }

    public Provenance Provenance { get; init; }

    /// <summary>The value once RTC+B is in force, where that changed it.</summary>
    public decimal? UnderRtcB { get; init; }

    /// <summary>The value in the adopted profile, where that differs.</summary>
    public decimal? Adopted { get; init; }

    /// <summary>The values that it had before its default, oldest first, each with the day that ended it.</summary>
    public IReadOnlyList<(OperatingDay Until, decimal Value)> Earlier { get; init; } = [];

    /// <summary>How many decimals it may have, where that is more than its unit's.</summary>
    public int? Decimals { get; init; }

    public static Parameter? Find(string id) => All.FirstOrDefault(parameter => parameter.Id == id);

    internal decimal DefaultOn(OperatingDay day)
    {
        for (var index = 0; index < Earlier.Count; index++)
        {
            if (day < Earlier[index].Until)
                return Earlier[index].Value;
        }

        return Default;
    }

    public string Format(decimal value) => Unit switch
    {
        ParameterUnit.Mw => Say.Mw(value),
        ParameterUnit.Dollars => Say.Dollars(value),
        ParameterUnit.DollarsPerMw => $"{Say.Dollars(value)}/MW",
        ParameterUnit.DollarsPerMwh => $"{Say.Dollars(value)}/MWh",
        ParameterUnit.Percent => $"{Say.Number(value)}%",
        ParameterUnit.Minutes => Say.Count(value, "minute"),
        ParameterUnit.Hours => Say.Count(value, "hour"),
        ParameterUnit.Days => Say.Count(value, "day"),
        ParameterUnit.BusinessDays => Say.Count(value, "Business Day"),
        ParameterUnit.TimeOfDay => $"{(int)value / 60:00}:{(int)value % 60:00}",
        _ => Say.Number(value),
    };
}

public sealed record ParameterChange(Parameter Parameter, OperatingDay From, decimal Value);
