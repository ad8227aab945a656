namespace Portal.Market.FirmFuel.Procurement;

/// <summary>Each finding's field is the form's label for it.</summary>
public static class RfpRules
{
    private const int MostMw = 20_000;
    private const int MostHours = 2_000;

    private static readonly Rule Dates = Fields.Rule(
        "rfp.dates", FfssSections.Service.Part("(2), (9)(d)", proposed: "(2), (3)"),
        "The yearly RFP is issued by 1 August, closes by 1 September and is awarded by 30 September.");
    private static readonly Rule Period = Fields.Rule(
        "rfp.period", FfssSections.Service.Part("(9)(f)", proposed: "(3)"),
        "The yearly RFP covers three winters from 15 November, or one in the adopted profile.");
    private static readonly Rule Complete = Fields.Rule(
        "rfp.terms", FfssSections.Service.Part("(9)", proposed: "(3)"),
        "An RFP states its target, budget, offer cap, periods and evaluation criteria.");

    public static IReadOnlyList<Finding> Check(RfpTerms terms, Profile profile, OperatingDay today)
    {
        IEnumerable<Finding> findings = terms.FirstDay.Date.Year is < 2023 or > 2199
            ? [Period.Error($"{terms.FirstDay} is outside the market's calendar.", "Give a day from 2023 to 2199.").On("Service starts")]
            : [.. CheckDates(terms, RfpTerms.Yearly(terms.FirstWinter.Year, profile), today), .. CheckFigures(terms).OfType<Finding>()];
        var rules = new Rulebook(profile).For(today);
        return [.. findings.Select(finding => finding.Under(rules))];
    }

    private static IEnumerable<Finding> CheckDates(RfpTerms terms, RfpTerms yearly, OperatingDay today)
    {
        if (terms.BidsDue < today || terms.BidsDue < terms.IssueBy)
            yield return Dates.Error($"Bids would be due on {terms.BidsDue}, before the RFP is issued.", "Give a later day.").On("Bids due");
        if (terms.AwardBy <= terms.BidsDue)
            yield return Dates.Error("Awards cannot be made until the bids are opened.", $"Give a day after {terms.BidsDue}.").On("Awards by");
        if (terms.FirstDay <= terms.AwardBy)
            yield return Dates.Error("The service would start before it is awarded.", $"Give a day after {terms.AwardBy}.").On("Service starts");
        else if (terms.IsSupplemental ? !terms.FirstWinter.Has(terms.FirstDay) : terms.FirstDay != yearly.FirstDay)
            yield return Period.Error($"The service cannot start on {terms.FirstDay}.", "Give 15 November, or in a supplemental RFP any day from then to 15 March.").On("Service starts");
        if (terms.WinterCount > yearly.WinterCount || terms.WinterCount < (terms.IsSupplemental ? 1 : yearly.WinterCount))
            yield return Period.Error($"The yearly RFP covers {Say.Count(yearly.WinterCount, "winter")}, and a supplemental one no more.", $"Give {yearly.WinterCount}.").On("Winters");
        if (terms.IsSupplemental)
            yield break;

        if (terms.IssueBy > yearly.IssueBy || today > yearly.IssueBy)
            yield return Dates.Warning($"The yearly RFP is due by {yearly.IssueBy}.", "Issue it as soon as you can.").On("Issue by");
        if (terms.BidsDue > yearly.BidsDue)
            yield return Dates.Error($"Bids for the yearly RFP are due by {yearly.BidsDue}.", "Give that day or an earlier one, or make the RFP supplemental.").On("Bids due");
        if (terms.AwardBy > yearly.AwardBy)
            yield return Dates.Error($"The yearly awards are due by {yearly.AwardBy}.", "Give that day or an earlier one, or make the RFP supplemental.").On("Awards by");
    }

    private static IEnumerable<Finding?> CheckFigures(RfpTerms terms) =>
    [
        Complete.Text("Title", terms.Title, "Name the RFP.", longest: 100),
        Complete.Number("Target", terms.TargetMw, decimals: 1, MostMw),
        Complete.Number("Budget", terms.Budget, decimals: 2),
        Complete.Number("Offer cap", terms.OfferCap, decimals: 2),
        Complete.Number("Hours of fuel", terms.FuelHours, decimals: 0, MostHours),
        Complete.Number("Start within", terms.StartHours, decimals: 0, MostHours),
        Complete.Number("Restock within", terms.RestockHours, decimals: 0, MostHours),
        Complete.Text("Evaluation criteria", terms.Criteria, "Say how bids will be judged."),
    ];
}
