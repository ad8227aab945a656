namespace Portal.Web.Rules;

/// <summary>How the reference pages speak of dates and sources.</summary>
internal static class RuleWords
{
    public static string Dates(this Rule rule, Profile profile) =>
        !rule.Since.IsIn(profile) ? "Not in this profile"
        : rule.Until is { } ended && ended.IsIn(profile) ? $"{rule.Since.From} to {ended.From.Previous}"
        : $"From {rule.Since.From}";

    public static string Title(this Provenance provenance) => provenance switch
    {
        Provenance.SecondHand => "Second-hand",
        Provenance.OurChoice => "Our choice",
        _ => "Protocols",
    };

    /// <summary>The real market's start of RTC+B is on record; the other dates are reported or, for what ERCOT does not run, chosen.</summary>
    public static string DateSource(this Revision revision) =>
        revision.IsProposal ? Provenance.OurChoice.Title() : revision.From == Revision.Base.From ? Provenance.SecondHand.Title() : "ERCOT";

    /// <summary>What a number typed for the parameter is in.</summary>
    public static string Symbol(this ParameterUnit unit) => unit switch
    {
        ParameterUnit.Mw => "MW",
        ParameterUnit.Dollars => "$",
        ParameterUnit.DollarsPerMw => "$/MW",
        ParameterUnit.DollarsPerMwh => "$/MWh",
        ParameterUnit.Percent => "%",
        ParameterUnit.BusinessDays => "Business Days",
        ParameterUnit.TimeOfDay => "Central",
        _ => $"{unit}".ToLowerInvariant(),
    };
}
