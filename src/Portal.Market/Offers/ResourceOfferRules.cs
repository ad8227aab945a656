using Portal.Market.Plans;

namespace Portal.Market.Offers;

/// <summary>What a Resource's offers have in common: when they close, and warnings that a valid one will not do what its sender may expect.</summary>
internal static class ResourceOfferRules
{
    private static readonly Rule RealTimeOnly = new(
        "offer.real-time-only", "4.4.7.2.1(2), 4.4.9.2.1(2)", "A Resource's offer received from 10:00 Day-Ahead counts for Real-Time or a SASM only.");

    private static readonly Rule PlannedOut = new(
        "offer.resource-out", "3.9.1(5)(b)", "An offer cannot be awarded in an hour when the COP has the Resource out.");

    private static readonly Rule StorageOut = new(
        "offer.storage-out", "4.4.7.2(8), 4.4.9.7(3)", "The DAM does not read an ESR's status, so it can award one that the COP has out.")
    { Since = Revision.RtcB };

    /// <summary>SCED takes the latest curve and AS offer, so under RTC+B they are open until the hour ends (4.4.9.3(4), 4.4.9.7(5), 6.4.9.1(2)).</summary>
    public static Instant Closes(DayRules rules, Hour hour) =>
        rules.IsRtcB ? rules.Day.StartOf(hour) + Duration.FromHours(1) : rules.Deadlines.AdjustmentEnds(hour);

    public static void Check(ItemCheck check, List<Finding> findings)
    {
        Expiration.Check(check, findings);

        // Once the day has begun, nobody expects the DAM.
        var closes = check.Rules.Deadlines.DamCloses;
        if (!check.IsReview && check.Hours.Count > 0 && check.Now >= closes && check.Now < check.Id.Day.Start)
        {
            var isForSasm = !check.Rules.IsRtcB && check.Id.Product == AsOffer.Product;
            findings.Add(RealTimeOnly.Warning(
                $"The DAM closed at {closes.ToMinute()}, so this version counts for {(isForSasm ? "a SASM" : "Real-Time")} only.",
                "To take part in the DAM, send offers before it closes.") with
            { Value = check.Now.ToSecond(), Limit = closes.ToSecond() });
        }

        if (check.Resource is { } resource)
            CheckOutage(check, resource, findings);
    }

    private static void CheckOutage(ItemCheck check, Resource resource, List<Finding> findings)
    {
        var plan = check.Related(Cop.Product, resource.Name);
        List<Hour> hours = [.. check.Hours.Select(row => row.Hour).Where(hour => CopHour.Of(plan, hour)?.Status is { IsOut: true })];
        if (hours.Count == 0)
            return;

        var outage = $"The COP has {resource.Name} out in {(hours.Count == 1 ? "hour" : "hours")} ending {Hour.Runs(hours, check.Id.Day)}";
        var entersDam = check.Now < check.Rules.Deadlines.DamCloses && check.Id.Product is not DrrsOffer;
        var finding = resource.Kind == ResourceKind.Storage && check.Rules.IsRtcB && entersDam
            ? StorageOut.Warning($"{outage}, but the DAM does not read an ESR's status and may award this.", "To avoid an award, withdraw those hours.")
            : PlannedOut.Warning($"{outage}, so nothing can be awarded then.", "Update the COP if the Resource is available.");
        findings.Add(finding.At(hours.Min()));
    }
}
