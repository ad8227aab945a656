using Portal.Application.Settlement;
using Portal.Market.Settlement.FirmFuel;

namespace Portal.Application.FirmFuel.Money;

/// <summary>Carries a change in a Resource's season to the days that are already settled. Call it within the write that makes the change.</summary>
[UseCase]
public sealed class FeeResettlement(ReferenceData reference, Corrections corrections)
{
    /// <summary>For what counts from a day on: a test, a decertification, a deployment that succeeded, a restocking.</summary>
    internal async Task Since(Change change, string resource, OperatingDay first, string reason)
    {
        var awards = (await FfssAwardRecord.All(change.Db)).Where(award => award.Resource == resource);
        await corrections.Resettle(change, [.. awards.SelectMany(Clawback.DaysOf).Where(day => day >= first)], reason);
    }

    /// <summary>For a failure that is recorded or taken back, which also reaches the days before it.</summary>
    internal async Task AroundFailure(Change change, string resource, OperatingDay failedOn, bool isFuelRelated, string reason)
    {
        var awards = (await FfssAwardRecord.All(change.Db)).Where(award => award.Resource == resource);
        var days = new Clawback(failedOn, isFuelRelated, Share: 1).Days(awards, (await reference.Read(change.Db)).Rulebook);
        await Since(change, resource, days.Append(failedOn).Min(), reason);
    }
}
