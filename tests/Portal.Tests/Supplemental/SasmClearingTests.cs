using Portal.Market.Offers;
using Portal.Market.Plans;
using Portal.Market.Postings;
using Portal.Market.Supplemental;
using Portal.Tests.Support;
using static Portal.Tests.Support.SasmMarket;

namespace Portal.Tests.Supplemental;

public sealed class SasmClearingTests : SasmTest
{
    [Fact]
    public async Task RRS_has_one_price_even_when_the_limit_on_under_frequency_load_binds()
    {
        // The plan rises to 300 MW. PFR must be 300 × 1,377 ÷ 2,300 = 179.61 MW of it, which leaves the load 120.3.
        await RegisterLoad();
        await Stand(Plan(Caliche, "CALIC_LR1", "ONRL", lsl: 0), Offer(Caliche, "CALIC_LR1", "RRSUFR", (150, 2)), Plan(Pecan, "PECAN_GT2"), Offer(Pecan, "PECAN_GT2", "RRSPFR", (150, 30)));

        var report = await Hold(Request(200));

        Assert.Equal([("CALIC_LR1", 120.3m, 30), ("PECAN_GT2", 79.7m, 30)], Awards(report));
    }

    [Fact]
    public async Task Equal_prices_share_pro_rata_and_the_last_MW_sets_the_price()
    {
        await Stand(Plan(Pecan, "PECAN_GT2"), Offer(Pecan, "PECAN_GT2", "RRSPFR", (10, 5), (30, 20)), Plan(Caliche, "CALIC_GT1"), Offer(Caliche, "CALIC_GT1", "RRSPFR", (10, 20), (50, 90)));

        Assert.Equal([("CALIC_GT1", 5, 20), ("PECAN_GT2", 25, 20)], Awards(await Hold(Request(30))));
    }

    [Fact]
    public async Task MW_that_the_DAM_or_an_earlier_SASM_took_are_not_sold_again()
    {
        await Stand(Plan(Pecan, "PECAN_GT1"), Offer(Pecan, "PECAN_GT1", "RRSPFR", (100, 4), (10, 15), (40, 25)));

        Assert.Equal([("PECAN_GT1", 10, 15)], Awards(await Hold(Request(10))));
        Assert.Equal([("PECAN_GT1", 5, 25)], Awards(await Hold(Request(5))));
    }

    [Fact]
    public async Task Short_of_room_it_buys_what_there_is_at_the_offers_price_and_says_what_is_missing()
    {
        // 130 - 20 MW of room, of which the DAM holds 100.
        await Stand(Plan(Pecan, "PECAN_GT1", hsl: 130), Offer(Pecan, "PECAN_GT1", "RRSPFR", (100, 4), (50, 15)));

        var line = Assert.Single((await Hold(Request(40))).Lines);

        Assert.Equal((10, 30, 15), (line.Bought, line.Unfilled, line.Mcpc));
    }

    [Fact]
    public async Task An_off_line_Resource_sells_no_on_line_reserve_and_with_nothing_bought_there_is_no_price()
    {
        await Stand(Plan(Pecan, "PECAN_GT2", "OFF"), Offer(Pecan, "PECAN_GT2", "RRSPFR", (50, 5)));

        var report = await Hold(Request(40));

        Assert.Equal((true, 0, null), (report.IsExecuted, report.Lines[0].Bought, report.Lines[0].Mcpc));
    }

    [Fact]
    public async Task An_offer_counts_as_it_stood_when_the_SASM_closed()
    {
        await Stand(Plan(Pecan, "PECAN_GT2"));
        var sasm = await Desk.Open(Staff, Request(40));
        Wait(29, 59);
        await Stand(Offer(Pecan, "PECAN_GT2", "RRSPFR", (50, 8)));
        Wait(0, 1);
        await Stand(Offer(Pecan, "PECAN_GT2", "RRSPFR", (50, 900)));

        Assert.Equal([("PECAN_GT2", 40, 8)], Awards(await Execute(sasm)));
    }

    [Fact]
    public async Task A_fixed_block_is_paid_at_least_its_offer()
    {
        await RegisterLoad();
        var offer = Offer(Caliche, "CALIC_LR1", "RRSUFR", (20, 7));
        await Stand(Plan(Caliche, "CALIC_LR1", "ONRL", lsl: 0), offer with { Rows = [offer.Rows[0].With((AsOffer.Blocks[0].IsFixed, "Y"))] });

        Assert.Equal([("CALIC_LR1", 20, 7)], Awards(await Hold(Request(20))));
    }

    [Fact]
    public async Task Nothing_is_bought_when_all_is_self_arranged()
    {
        await Stand(Plan(Pecan, "PECAN_GT2"), Offer(Pecan, "PECAN_GT2", "RRSPFR", (50, 8)));
        var sasm = await Desk.Open(Staff, Request(40));
        await Desk.Arrange(CalicheSubmitter, 45);

        var report = await Execute(sasm);

        Assert.Equal((true, 0, 0), (report.IsExecuted, report.Lines[0].Sought, report.Awards.Count));
    }

    [Fact]
    public async Task Scarce_MW_go_to_the_faster_service_and_responsibilities_in_the_COP_are_kept_back()
    {
        // 160 MW of room, of which the COP holds 130 for Non-Spin that was sold by a trade.
        var (plan, offer) = (Plan(Pecan, "PECAN_GT2"), Offer(Pecan, "PECAN_GT2", "RRSPFR", (100, 6)));
        await Stand(
            plan with { Rows = [plan.Rows[0].With((Cop.Services[Qualification.NonSpin], 130m))] },
            offer with { Rows = [offer.Rows[0].With((AsOffer.Blocks[0].Prices[AsOffer.Services[0]], 9m))] });
        await Accept(Staff, AtPeak(Obligations.Product, Pecan, ItemKey.None, (Obligations.Advisory[Service.RegUp], 5m), (Obligations.Advisory[Service.Rrs], 25m)));

        var report = await Hold(new SasmRequest(Summer, SasmReason.Increase, [new(Peak, Service.RegUp, 20), new(Peak, Service.Rrs, 20)]));

        Assert.Equal([(20, 9), (10, 6)], report.Lines.Select(line => (line.Bought, line.Mcpc)));
    }

    [Fact]
    public async Task One_configuration_of_an_off_line_train_sells_Non_Spin()
    {
        await Register(Configuration("CALIC_CC1_1"), Configuration("CALIC_CC1_2"));
        await Stand(
            Plan(Caliche, "CALIC_CC1_1", "OFF"), Offer(Caliche, "CALIC_CC1_1", "OFFNS", (40, 3)),
            Plan(Caliche, "CALIC_CC1_2", "OFF"), Offer(Caliche, "CALIC_CC1_2", "OFFNS", (70, 5)));
        await Accept(Staff, AtPeak(Obligations.Product, Pecan, ItemKey.None, (Obligations.Advisory[Service.NonSpin], 5m)));

        Assert.Equal([("CALIC_CC1_2", 60, 5)], Awards(await Hold(Request(60, service: Service.NonSpin))));

        static Resource Configuration(string name) => Turbine(Caliche, name) with { Type = ResourceType.CCGT90, Train = "CALIC_CC1" };
    }

    private static IEnumerable<(string, decimal, decimal?)> Awards(SasmReport report) => report.Awards.Select(award => (award.Resource, award.Mw, award.Mcpc));

    private Task RegisterLoad() => Register(new Resource(Caliche, "CALIC_LR1", ResourceType.NCLR)
    {
        MaxMw = 180,
        Qualified = new Dictionary<Qualification, decimal?> { [Qualification.RrsUfr] = null },
    });
}
