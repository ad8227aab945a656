using Portal.Market.FirmFuel;
using Portal.Market.FirmFuel.Season;
using Portal.Market.Settlement;
using Portal.Market.Settlement.FirmFuel;

namespace Portal.Market.Disputes;

/// <summary>What a claim for FFSS fuel replacement needs beyond what every dispute does (6.6.14.1).</summary>
public static class ReplacementRules
{
    private static readonly Parameter Window = new(
        "ffss.fuel-claim", "Fuel replacement is claimed, after the RTM Initial statement, within", 90, ParameterUnit.Days,
        FfssSections.FuelReplacement.Part("(1)(c)"))
    {
        Revision = Revision.Nprr1120,
    };

    private static readonly Rule InTime = Declare(
        "dispute.replacement-deadline", FfssSections.FuelReplacement.Part("(1)(c)"),
        "Fuel replacement is claimed within 90 days of the RTM Initial statement.");
    private static readonly Rule Complied = Declare(
        "dispute.replacement-deployment", FfssSections.FuelReplacement.Part("(1)(a)"),
        "Fuel is replaced once, for an approved deployment that was complied with.");
    private static readonly Rule Evidenced = Declare(
        "dispute.replacement-evidence", FfssSections.FuelReplacement.Part("(1)(c)"),
        "A fuel replacement claim has an officer's attestation, the quantities, the cost and evidence.");

    /// <param name="rules">Those of the deployment's first day.</param>
    /// <param name="firstIssued">When that day's first RTM statement was issued. A later version does not move the deadline.</param>
    public static LocalDate Deadline(DayRules rules, Instant firstIssued) => OperatingDay.Of(firstIssued).Date.PlusDays((int)rules[Window]);

    /// <param name="claim">A claim of this kind.</param>
    /// <param name="deployment">The one that it names, if that is the QSE's and began on the statement's day.</param>
    /// <param name="lastSettled">The latest day for which the QSE has an RTM statement.</param>
    /// <param name="others">The QSE's other disputes, by number.</param>
    /// <param name="attachments">How many files come with it.</param>
    public static IEnumerable<Finding> Check(DisputeClaim claim, Deployment? deployment, OperatingDay lastSettled, IReadOnlyDictionary<long, Dispute> others, int attachments)
    {
        if (claim.Charge != StandbyFee.Payment.Code || claim.Replacement is not { } fuel || deployment is null)
        {
            var fix = $"Start it from {StandbyFee.Payment} on the RTM statement of the deployment's first day.";
            return [Complied.Error($"The claim names no deployment of yours that began on {claim.FirstDay}.", fix) with { Field = "Deployment" }];
        }

        List<Finding> findings = [.. CheckEvidence(fuel, attachments)];
        if (WhyNot(deployment) is { } reason)
            findings.Add(Complied.Error(reason, "Claim only for a deployment that was approved and ran on the reserved fuel.") with { Field = "Deployment" });
        else if (claim.LastDay > lastSettled)
            findings.Add(InTime.Error($"The deployment ran into {claim.LastDay}, which is not settled yet.", "Claim once that day's RTM statement is issued.") with { Field = "Deployment" });
        findings.AddRange(
            from other in others
            where other.Value is { Claim.Replacement: { } earlier } && (earlier.Resource, earlier.Deployment, other.Value.Claim.FirstDay) == (fuel.Resource, fuel.Deployment, claim.FirstDay)
            where other.Value.IsLive || other.Value is { Status: DisputeStatus.Closed, Resolution: not Resolution.Denied }
            select Complied.Error($"Dispute {other.Key} already claims this deployment's fuel.", "Write in that dispute, or withdraw it first.") with { Field = "Deployment" });
        return findings;
    }

    /// <summary>Refuses a grant that pays for anything but the deployed hours, or more than the market left unrecovered.</summary>
    public static void MustAllow(
        Deployment deployment, FuelWorksheet worksheet, IReadOnlyCollection<(OperatingDay Day, Given Value)> grant, DayRules rules)
    {
        var hoursSection = FfssSections.FuelReplacement.Part("(5)", proposed: "(3)").In(rules);
        var revenueSection = FfssSections.FuelReplacement.Part("(3)", proposed: "(2)").In(rules);
        if (WhyNot(deployment) is { } reason)
            throw new RefusedException($"{reason} Deny the claim ({Complied.Citation.In(rules)}).");
        RefusedException.Unless(deployment.Outcome is not null, "Record the deployment's outcome first: only one that was complied with is paid for.");
        var deployed = worksheet.Shares().Select(each => (each.Day, each.Share.Determinant, each.Share.Place)).ToHashSet();
        RefusedException.Unless(
            grant.All(each => each.Value.Value >= 0 && deployed.Contains((each.Day, each.Value.Determinant, each.Value.Place))),
            $"Fuel replacement sets only {StandbyFee.FuelCost}, to zero or more, in the hours of the deployment ({hoursSection}).");
        if (worksheet.Unrecovered is not { } most)
            throw new RefusedException(
                $"The revenue of the deployed hours is not known. Post their prices and meters first ({revenueSection}).");
        var total = grant.Sum(each => each.Value.Value);
        RefusedException.Unless(
            total <= most,
            $"{Say.Dollars(total)} is more than the {Say.Dollars(most)} that Day-Ahead and Real-Time revenue left unrecovered ({revenueSection}).");
    }

    internal static Finding Late(LocalDate deadline) =>
        InTime.Error($"This deployment's fuel could be claimed until {new OperatingDay(deadline)}.", "A later statement does not open the claim again.");

    private static string? WhyNot(Deployment deployment) => deployment switch
    {
        { IsApproved: false } => "The deployment was not approved.",
        { State: not DeploymentState.Performed } => "The deployment has not been reported as performed.",
        { BurnedFuel: false } => "The Resource did not come on-line, so it burned no reserved fuel.",
        _ => null,
    };

    private static IEnumerable<Finding> CheckEvidence(FuelReplacement fuel, int attachments)
    {
        (string Field, decimal? Value, string Unit)[] figures = [("Fuel burned", fuel.BurnedMmbtu, "MMBtu"), ("Fuel bought", fuel.BoughtMmbtu, "MMBtu"), ("Amount paid", fuel.Paid, "dollars")];
        foreach (var (field, _, unit) in figures.Where(figure => !FuelReplacement.IsUsable(figure.Value)))
            yield return Evidenced.Error($"{field} is not a positive number.", $"Give it in {unit}, such as 1250.5.") with { Field = field };
        if (fuel.Verification.Trim().Length is 0 or > ClaimRules.LongestText)
        {
            var fix = $"Give the input-output equation or name the attached record, in at most {ClaimRules.LongestText:N0} characters.";
            yield return Evidenced.Error("Nothing usable says how the fuel burned can be verified.", fix) with { Field = "Verification" };
        }

        if (fuel.Officer.Trim().Length is 0 or > ClaimRules.LongestLine)
            yield return Evidenced.Error("No officer is named.", $"Give the name and title of one who can bind the QSE, in at most {ClaimRules.LongestLine} characters.") with { Field = "Officer" };
        if (!fuel.IsAttested)
            yield return Evidenced.Error("The claim is not attested.", "Have the officer sign the attestation, attach it and tick the box.") with { Field = "Attestation" };
        if (attachments == 0)
            yield return Evidenced.Error("No evidence is attached.", "Attach the signed attestation and the invoices for the replacement fuel.") with { Field = "Evidence" };
    }

    private static Rule Declare(string id, Citation section, string summary) => new(id, section, summary) { Since = Revision.Nprr1120 };
}
