using Portal.Market.Plans;

namespace Portal.Market.Offers;

/// <summary>Warnings that an offer from a Resource, though valid, will not do what its sender may expect.</summary>
internal static class ResourceOfferRules
{
    private static readonly Rule RealTimeOnly = new("offer.real-time-only", "4.1.1", "A Resource's offer received from 10:00 Day-Ahead counts for Real-Time or a SASM only.");
    private static readonly Rule PlannedOut = new("offer.resource-out", "3.9.1(6)(b)", "An offer cannot be awarded in an hour when the COP has the Resource out.");

    public static void Check(ItemCheck check, List<Finding> findings)
    {
        var closes = check.Rules.Deadlines.DamCloses;
        if (!check.IsReview && check.Hours.Count > 0 && check.Now >= closes)
        {
            var isForSasm = !check.Rules.IsRtcB && check.Id.Product == AsOffer.Product;
            findings.Add(RealTimeOnly.Warning(
                $"The DAM closed at {closes.ToMinute()}, so this version counts for {(isForSasm ? "a SASM" : "Real-Time")} only.",
                "To take part in the DAM, send offers before it closes.") with
            { Value = check.Now.ToSecond(), Limit = closes.ToSecond() });
        }

        if (check.Resource is not { } resource)
            return;

        var plan = check.Related(Cop.Product, resource.Name);
        List<Hour> hours = [.. check.Hours.Select(row => row.Hour).Where(hour => CopHour.Of(plan, hour)?.Status is { IsOut: true })];
        if (hours.Count > 0)
        {
            findings.Add(PlannedOut.Warning(
                $"The COP has {resource.Name} out in {(hours.Count == 1 ? "hour" : "hours")} ending {Hour.Runs(hours, check.Id.Day)}, so nothing can be awarded then.",
                "Update the COP if the Resource is available.").At(hours.Min()));
        }
    }
}
