using Portal.Application;
using Portal.Application.Demo;
using Portal.Application.Demo.Scenes;
using Portal.Application.FirmFuel.Procurement;
using Portal.Market.FirmFuel.Procurement;

namespace Portal.Tests.FirmFuel.Procurement;

public class RfpSceneTests
{
    [Theory]
    [InlineData(Profile.Proposed, 9, (170 * 9_800) + (280 * 10_400) + (395 * 11_200))]
    [InlineData(Profile.Adopted, 3, 845 * 11_200)]
    public async Task The_demo_opens_with_this_winters_awards_an_open_rfp_and_a_closed_one(Profile profile, int awards, int cost)
    {
        await using var market = await OfflineMarket.Open(new PortalOptions { Profile = profile }, DemoMarket.Opening);
        foreach (var cue in market.Use<RegistryScene>().Cues().Concat(market.Use<RfpScene>().Cues()).OrderBy(cue => cue.At))
        {
            market.Clock.Set(cue.At);
            await cue.Play();
        }

        market.Clock.Set(DemoMarket.Opening);
        var rfps = await market.Use<RfpBoard>().List(DemoCast.Staff);
        Assert.Equal([RfpStage.Open, RfpStage.InReview, RfpStage.Awarded], rfps.Select(rfp => rfp.Stage));
        Assert.Equal((awards, cost), (rfps[2].Awards.Count, rfps[2].Awards.Where(award => award.Covers(DemoScene.Today)).Sum(award => award.Mw * award.Price)));
    }
}
