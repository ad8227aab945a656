namespace Portal.Market.FirmFuel.Season;

/// <summary>Something that a season waits for, from staff or from its QSE.</summary>
public sealed record SeasonTask(FfssAward Award, bool IsForStaff, string What, Instant? Due = null)
{
    public static IEnumerable<SeasonTask> Of(FfssSeason season, Instant now)
    {
        var (award, today) = (season.Award, OperatingDay.Of(now));
        var reported = season.Tests.Where(test => test.State == TestState.Reported).ToList();
        foreach (var test in reported)
            yield return new(award, IsForStaff: true, $"Answer test {test.Number}");

        var isCurrent = Winter.From(today) == award.Winter && season.Decertification is null;
        if (isCurrent && reported.Count == 0 && season.TestedMw(today.Next) is null)
            yield return new(award, IsForStaff: false, "Hold and report the annual test", season.TestDue.End);
        else if (isCurrent && reported.Count == 0 && season.HasFailed(now))
            yield return new(award, IsForStaff: false, "Pass a test, to count as available again");

        foreach (var deployment in season.Deployments)
        {
            var number = deployment.Number;
            if (deployment.State == DeploymentState.Requested)
                yield return new(award, IsForStaff: true, $"Approve or refuse deployment {number}", deployment.From);
            if (deployment.State == DeploymentState.Approved && deployment.From <= now)
                yield return new(award, IsForStaff: false, $"Report deployment {number} once it is over");
            if (deployment is { IsApproved: true, Outcome: null } && deployment.To <= now)
                yield return new(award, IsForStaff: true, $"Record the outcome of deployment {number}");
            if (isCurrent && deployment.AwaitsRestockOrder)
                yield return new(award, IsForStaff: true, $"Instruct restocking after deployment {number}");
            if (isCurrent && deployment.AwaitsRestocking)
                yield return new(award, IsForStaff: false, $"Restock after deployment {number}", deployment.RestockDue(award.RestockHours));
        }
    }
}
