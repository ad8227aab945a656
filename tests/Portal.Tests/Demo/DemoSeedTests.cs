using Portal.Application;
using Portal.Application.DayAhead;
using Portal.Application.Demo;
using Portal.Application.Demo.Model;
using Portal.Application.Demo.Scenes;
using Portal.Application.Items;
using Portal.Application.Readiness;
using Portal.Application.Registration;
using Portal.Application.Settlement;
using Portal.Formats;
using Portal.Market.Offers;
using Portal.Market.Plans;
using Portal.Market.Postings;
using Portal.Market.SelfArrangement;
using Portal.Market.Settlement;

namespace Portal.Tests.Demo;

public sealed class SeededDemo : IAsyncLifetime
{
    public OfflineMarket Market { get; private set; }

    public async ValueTask InitializeAsync()
    {
        Market = await OfflineMarket.Open(new PortalOptions(), DemoMarket.Opening);
        await Market.Use<DemoMarket>().Start(new PracticeClock(default));
    }

    public ValueTask DisposeAsync() => Market.DisposeAsync();
}

public sealed class DemoSeedTests(SeededDemo demo) : IClassFixture<SeededDemo>
{
    private static readonly OperatingDay Monday = new(2026, 12, 14);
    private static readonly OperatingDay Wednesday = new(2026, 12, 16);

    [Fact]
    public async Task The_demo_opens_at_eight_with_every_kind_of_resource_and_a_submitter_for_each_qse()
    {
        var registry = await demo.Market.Use<Registrar>().Read(DemoCast.Staff);

        Assert.Equal("2026-12-15 08:00:00", demo.Market.Clock.GetCurrentInstant().ToSecond());
        Assert.Equal([ResourceType.PWRSTR], Enum.GetValues<ResourceType>().Except(registry.Registrations.Select(resource => resource.Type)));
        Assert.All(registry.Qses, qse => Assert.Contains(DemoCast.Accounts, account => account.CanSubmitFor(qse.Code)));
        Assert.Distinct(DemoCast.Accounts.Select(account => account.UserId));
    }

    [Fact]
    public async Task Of_everything_that_stands_for_tomorrow_only_one_offer_is_under_the_floor()
    {
        var flagged = new List<(string, string)>();
        foreach (var item in await All(Wednesday, EnergyOffer.Product, AsOffer.Product, DrrsOffer.Product, EnergyBid.Product))
            flagged.AddRange((await demo.Market.Use<StandingItems>().Review(DemoCast.Staff, item.Id)).Select(finding => (finding.Key, finding.Rule)));

        Assert.Equal([("PECAN_ST1", "drrs.curve-floor")], flagged.Distinct());
    }

    [Fact]
    public async Task Tomorrow_has_every_offer_bid_and_schedule_and_obligations_that_the_timeline_posted()
    {
        Product[] products = [EnergyOnlyOffer.Product, AsOnlyOffer.Product, PtpBid.Product, RealTimeEnergyBid.Product, OutputSchedule.Product, LoadForecast.Product];
        Assert.Equal(products, (await All(Wednesday, products)).Select(item => item.Id.Product).Distinct());

        var own = Assert.Single(await All(Wednesday, SelfArrangedAs.Product), item => item.Id.Qse == DemoCast.Bayou);
        Assert.All(own.Rows, row => Assert.Equal((25m, 30m), (SelfArrangedAs.Total(row, Service.Rrs), SelfArrangedAs.Total(row, Service.Drrs))));
        var posted = await demo.Market.Use<StandingItems>().Summaries(DemoCast.Staff, Obligations.Product, DemoCast.Bayou, [Wednesday]);
        Assert.Equal("2026-12-15 06:00:00", Assert.Single(posted).ReceivedAt?.ToSecond());
    }

    [Fact]
    public async Task Pecan_has_an_offer_and_a_plan_still_to_send_and_a_rejection_behind_it()
    {
        Assert.DoesNotContain(await All(Wednesday, DrrsOffer.Product), item => item.Id.Key == "PECAN_GT2");
        Assert.Equal(["PECAN_GT2"], DemoFleet.All.Select(resource => resource.Name).Except((await All(Wednesday.Plus(3), Cop.Product)).Select(item => item.Id.Subject)));
        Assert.Equal(DemoFleet.All.Count, (await All(Wednesday.Plus(6), Cop.Product)).Count);

        var versions = await demo.Market.Use<History>().Versions(DemoCast.Staff, new ItemId(DrrsOffer.Product, DemoCast.Pecan, "PECAN_GT1", Wednesday));
        Assert.Equal([ItemStatus.Accepted, ItemStatus.Rejected, ItemStatus.Accepted], versions.Select(version => version.Status));
    }

    [Theory]
    [InlineData(12)]
    [InlineData(13)]
    [InlineData(14)]
    [InlineData(15)]
    public async Task Awards_meet_the_bids_and_the_obligations_at_winter_prices(int date)
    {
        var day = new OperatingDay(2026, 12, date);
        var (sold, bought, obligations) = (await All(day, ResourceAwards.Product, OfferAwards.Product), await All(day, BidAwards.Product), await All(day, Obligations.Product));
        var (plan, own, totals) = (await All(day, AsPlan.Product), Assert.Single(await All(day, SelfArrangedAs.Product)), await All(day, AwardTotals.Product));
        foreach (var hour in day.Hours)
        {
            Assert.InRange(Total(sold, hour, ResourceAwards.Energy) + Total(sold, hour, OfferAwards.Mw) - Total(bought, hour, BidAwards.Mw), -0.001m, 0.001m);
            foreach (var (service, planned) in AsPlan.Mw)
            {
                // Only the demand curve for Non-Spin goes on beyond the plan.
                var met = Total(totals, hour, AwardTotals.Services[service]) + SelfArrangedAs.Total(own[hour], service);
                Assert.InRange(met - Total(plan, hour, planned), -0.001m, service == Service.NonSpin ? 1000 : 0.001m);
                Assert.InRange(Total(obligations, hour, Obligations.Final[service]) - met, -0.001m, 0.001m);
            }
        }

        var hub = await demo.Market.Use<StandingItems>().Find(DemoCast.Staff, new ItemId(SettlementPointPrices.Product, QseCode.None, "HB_NORTH", day));
        var prices = hub.Rows.Select(row => row.Number(SettlementPointPrices.Price) ?? 0).ToList();
        Assert.All(prices, price => Assert.InRange(price, 10, 150));
        Assert.True(prices[7] > prices[2] && prices[18] > prices[13], string.Join(' ', prices));
    }

    [Fact]
    public async Task No_drrs_award_is_paid_less_than_it_asked()
    {
        var (offers, prices) = (await All(Monday, DrrsOffer.Product), (await All(Monday, ClearingPrices.Product))[0]);
        var awarded = (await All(Monday, ResourceAwards.Product))
            .SelectMany(award => award.Rows.Where(row => ResourceAwards.Awarded(row, Service.Drrs) > 0).Select(row => (award.Id.Key, row.Hour))).ToList();

        Assert.Equal(24, awarded.DistinctBy(award => award.Hour).Count());
        Assert.All(awarded, award => Assert.True(
            offers.Single(offer => offer.Id.Key == award.Key)[award.Hour].Number(DrrsOffer.CapacityPrice) <= prices[award.Hour].Number(ClearingPrices.Mcpc[Service.Drrs])));
    }

    [Fact]
    public async Task Tomorrows_positions_are_backed_and_only_two_trades_are_unconfirmed()
    {
        var gaps = new List<string>();
        foreach (var qse in DemoCast.Qses)
        {
            var review = await demo.Market.Use<DayReviews>().Of(DemoCast.Staff, qse.Code, Wednesday);
            gaps.AddRange(review.Gaps.Where(gap => gap.Rule?.Split('.')[0] is "trade" or "position").Select(gap => gap.Title));
        }

        Assert.Equal(["Trade: Non-Spin sold to QJUNIP", "Trade: energy at HB_WEST bought from QMESQT", "Trade: energy at HB_WEST sold to QPECAN"], gaps);
    }

    [Theory]
    [InlineData(12)]
    [InlineData(15)]
    public async Task Cops_hold_the_drrs_that_was_awarded_and_sold(int date)
    {
        var day = new OperatingDay(2026, 12, date);
        var (plans, awards) = (await All(day, Cop.Product), await All(day, ResourceAwards.Product));

        Assert.All(day.Hours, hour => Assert.Equal(
            Total(awards, hour, ResourceAwards.Services[Qualification.Drrs]) + 30, Total(plans, hour, Cop.Services[Qualification.Drrs]), precision: 0));
    }

    [Fact]
    public async Task Real_time_data_is_whole_and_Pecan_fails_to_provide_drrs_on_one_evening()
    {
        var failures = new List<(OperatingDay, QseCode, Hour?)>();
        foreach (var day in new[] { RealTimeScene.FailureDay, Monday })
        {
            var (lacking, amounts) = await demo.Market.Use<MarketReader>().Read(market => (
                DaySettlement.Lacking(SettledMarket.RealTime, day, market),
                DaySettlement.Of(SettledMarket.RealTime, day, market).Amounts(Determinant.Charges.Where(charge => charge.Section.StartsWith('6')))));

            Assert.Empty(lacking);
            Assert.DoesNotContain(amounts, amount => amount.Value is null);
            Assert.Equal(0, amounts.Where(amount => amount.Charge.Section.StartsWith("6.7.", StringComparison.Ordinal)).Sum(amount => amount.Value));
            failures.AddRange(amounts.Where(amount => amount is { Charge.Code: "DRRFQAMT", Value: > 0 }).Select(amount => (day, amount.Place.Qse, amount.Place.Hour)));
        }

        Assert.Equal(RealTimeScene.FailureHours.Select(hour => (RealTimeScene.FailureDay, DemoCast.Pecan, (Hour?)hour)), failures);
    }

    [Fact]
    public async Task Monday_is_congested_in_some_hours_and_has_no_flagged_price()
    {
        var cleared = await demo.Market.Use<ClearedDays>().Published(Monday);

        Assert.InRange(cleared.Solution.Hours.Count(hour => hour.Prices["LZ_HOUSTON"] > hour.Prices["HB_NORTH"]), 1, 20);
        Assert.Empty(cleared.Flags);
    }

    [Fact]
    public async Task Every_qse_has_complete_statements_for_each_day_that_the_calendar_has_reached()
    {
        foreach (var qse in DemoCast.Qses)
        {
            var statements = await demo.Market.Use<Statements>().OfQse(DemoCast.Submitter(qse.Code), qse.Code);
            Assert.All(statements, statement => Assert.Equal(0, statement.NotCalculated));
            Assert.Equal([14, 11], statements.Where(statement => statement.Version == 1).OrderBy(statement => statement.Kind).CountBy(statement => statement.Kind).Select(kind => kind.Value));
        }
    }

    [Fact]
    public async Task Every_allocation_of_every_settled_day_nets_to_zero()
    {
        var balances = (await demo.Market.Use<SettlementConsole>().Recent(DemoCast.Staff)).SelectMany(day => day.Balances).ToList();

        Assert.Contains(balances, balance => balance.Payments != 0);
        Assert.All(balances, balance => Assert.Equal((balance.Family.Allocation.Code, true, 0m), (balance.Family.Allocation.Code, balance.IsComplete, balance.Net)));
    }

    [Fact]
    public async Task The_real_time_market_nets_to_zero_on_every_settled_day_the_fee_aside()
    {
        var days = (await demo.Market.Use<SettlementConsole>().Recent(DemoCast.Staff))
            .Select(day => day.RealTime).Where(day => day is not null);

        Assert.Equal(Enumerable.Repeat((true, 0m, true), 11), days.Select(day => (day.IsComplete, day.Net, day.Fee > 0)));
    }

    [Fact]
    public async Task The_latest_rtm_statements_show_ptp_deviation_congestion_neutrality_the_fee_and_a_posted_amount()
    {
        var totals = await demo.Market.Use<Statements>().Totals(DemoCast.Staff, SettledMarket.RealTime, OtherChargesScene.Day);

        string[] shown = ["RTOBLAMT", "SPDAMT", "LASPDAMT", "RTCCAMT", "LARTRNAMT", "ESACAMT", "RTDCIMPAMT"];
        Assert.Empty(shown.Except(totals.Where(total => total.Calculated != 0).Select(total => total.ChargeType)));
    }

    [Fact]
    public async Task Each_statements_determinants_file_alone_reproduces_every_line_to_the_cent()
    {
        var statements = demo.Market.Use<Statements>();
        var issued = await statements.OfDay(DemoCast.Staff, Monday.Plus(-5));
        Assert.Equal(2, issued.DistinctBy(summary => summary.Market).Count());
        foreach (var summary in issued)
        {
            var statement = await statements.Open(DemoCast.Staff, summary.Id);
            var file = StatementFiles.Determinants(statement);

            var (day, values) = Assert.Single(DeterminantsFile.Read(new SourceFile(file.FileName, file.Content)).Days);

            Assert.DoesNotContain(values, given => !given.Place.Qse.IsNone && given.Place.Qse != summary.Qse);
            Assert.Equal(
                statement.Lines,
                new Calculation(statement.Rules.Rulebook.For(day), values).Amounts(DaySettlement.Charges(summary.Market))
                    .Select(amount => new StatementLine(amount.Charge, amount.Place, amount.Value)));
        }
    }

    [Theory]
    [InlineData(2027, 3, 14)]
    [InlineData(2027, 11, 7)]
    [InlineData(2027, 1, 20)]
    public void The_same_plans_and_offers_pass_without_a_finding_on_short_long_and_ordinary_days(int year, int month, int date)
    {
        var day = new OperatingDay(year, month, date);
        var market = new MarketState(new Rulebook(), new Registry(DemoCast.Qses, DemoFleet.All), new Snapshot([]), day.Previous.At(new LocalTime(8, 0)));
        List<SentItem> items =
        [
            DemoPostings.Plan(day), DemoPostings.SystemLoad(day), .. DemoPostings.Shares(day), .. DemoVirtuals.All(day),
            DemoPostings.Fuel(day), .. DemoPostings.Forecasts(day), .. DemoCast.Qses.SelectMany(qse => DemoLoad.Bids(qse.Code, day)),
            .. DemoFleet.All.SelectMany(resource => DemoOffers.All(resource, day).Prepend(DemoPlans.Plan(resource, day))).Where(item => item.Rows.Count > 0),
        ];

        Assert.Empty(Validator.Check(items, market).SelectMany(verdict => verdict.Findings));
    }

    private static decimal Total(List<Item> items, Hour hour, Column column) => items.Where(item => item.Id.Product.Columns.Contains(column)).Sum(item => item[hour]?.Number(column) ?? 0);

    private Task<List<Item>> All(OperatingDay day, params Product[] products) =>
        demo.Market.Use<MarketReader>().Read(market => products.SelectMany(product => market.Book.All(product, day)).ToList());
}
