using Portal.Application.FirmFuel.Season;
using Portal.Application.Settlement;
using Portal.Market.FirmFuel.Season;
using Portal.Market.Settlement.FirmFuel;

namespace Portal.Application.FirmFuel.Money;

/// <summary>Carries a test, an outcome or a decertification to the days that are already settled.</summary>
[UseCase]
internal sealed class FeeResettlement(ReferenceData reference, Corrections corrections) : SeasonReaction
{
    public override async Task Changed(Change change, FfssSeason before, FfssSeason after, string what)
    {
        var loaded = await reference.Read(change.Db);
        await corrections.Resettle(change, With(after).DaysMovedSince(With(before)), what);

        Obligation With(FfssSeason season) => new(season.Award, loaded.Registry.FirmFuel.Select(each => each.Award == season.Award ? season : each), loaded.Rulebook);
    }
}
