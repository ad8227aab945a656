using Portal.Application;
using Portal.Application.Attachments;
using Portal.Application.Disputes;
using Portal.Application.FirmFuel.Money;
using Portal.Application.Settlement;
using Portal.Application.Storage;
using Portal.Market.Disputes;
using Portal.Market.FirmFuel.Season;

namespace Portal.Tests.Settlement.FirmFuel;

public sealed class FirmFuelStatementTests : AwardedMarket
{
    private static readonly FuelReplacement Fuel = new("PECAN_GT1", 1)
    {
        BurnedMmbtu = 3_000,
        BoughtMmbtu = 4_000,
        Paid = 80_000,
        Verification = "10 MMBtu per MWh",
        Officer = "Chief operating officer",
        IsAttested = true,
    };

    [Fact]
    public async Task Part_failure_resettles_the_day_before_it_and_load_gets_the_money_back()
    {
        Assert.Equal((-9_600, 9_600), await Totals());

        await Record(new Deployment(1, Day.Plus(1).Start, Day.Plus(2).Start) { State = DeploymentState.Performed, Outcome = new(DeploymentResult.Part, 80, 60) });
        await RunTimelineTo(Day.Plus(6).At(new LocalTime(12, 0)));

        Assert.Equal((-7_200, 7_200), await Totals());
        Assert.Equal((2_400, -2_400), ((await Latest(Pecan)).Billed, (await Latest(Caliche)).Billed));
    }

    [Theory]
    [InlineData("", "FFSSAWARD_H")]
    [InlineData("\nEDITION,,0,,,,0,2", "FFSSPR")]
    public async Task A_standby_price_corrected_in_the_first_edition_keeps_meaning_dollars_an_hour(string edition, string readAs)
    {
        await Use<Store>().Write(Staff, change => Task.FromResult(change.Db.Add(new ResettlementRecord
        {
            Day = Day,
            Corrections = $"FFSSPR,7,0,QPECAN,PECAN_GT1,,0,450{edition}",
            Reason = "A wrong price.",
            Dispute = null,
            AskedBy = Staff.Name,
            AskedAt = change.Now,
            DueOn = Day.Date,
        })));

        var correction = Assert.Single(await Use<Corrections>().OfDay(Staff, Day));

        Assert.Equal(readAs, correction.Under(new Rulebook(Profile.Adopted)).Determinant.Code);
        Assert.Equal("FFSSPR", correction.Under(new Rulebook(Profile.Proposed)).Determinant.Code);
    }

    [Fact]
    public async Task Fuel_claim_is_netted_spread_granted_and_charged_to_load_once()
    {
        await Record(Morning);
        var number = (await File(Fuel)).Number.Value;
        var review = Use<DisputeReview>();

        // Three quarters of $80,000, less $1,000 in the DAM and 250 MWh at $30.
        List<GrantedValue> grant = [.. (await review.Inputs(Staff, number)).Select(input => new GrantedValue(input.Day, "FFSSFRC", input.Value.Place, input.Claimed.Value))];
        Assert.Equal([17_166.67m, 17_166.66m, 17_166.67m], grant.Select(value => value.Value));
        await Assert.ThrowsAsync<NotFoundException>(() => Use<FuelClaims>().Worksheet(CalicheSubmitter, number));
        Assert.StartsWith("$51,500.01 is more than the $51,500.00", await Refusal([grant[0] with { Value = 51_500.01m }]));
        Assert.StartsWith("Fuel replacement sets only FFSSFRC", await Refusal([grant[0] with { Place = grant[0].Place with { Hour = new Hour(10) } }]));

        await review.Resolve(Staff, number, Resolution.Granted, "The invoices agree.", grant);
        await RunTimelineTo(Day.Plus(6).At(new LocalTime(12, 0)));

        Assert.Equal((-61_100, 61_100), await Totals());
        Assert.Equal(DisputeStatus.Closed, (await Use<DisputeFiles>().Open(PecanViewer, number)).Summary.Dispute.Status);
        Assert.Equal($"Dispute {number} already claims this deployment's fuel.", Assert.Single((await File(Fuel)).Findings).Message);

        async Task<string> Refusal(GrantedValue[] values) => (await Assert.ThrowsAsync<RefusedException>(() => review.Resolve(Staff, number, Resolution.Granted, "So.", values))).Message;
    }

    [Fact]
    public async Task Fuel_is_claimed_until_the_90th_day_after_the_initial_statement_and_a_request_has_ten_business_days()
    {
        await Record(Morning);
        Market.Clock.Set(new OperatingDay(2027, 3, 22).Start - Duration.FromMinutes(1));
        var number = (await File(Fuel)).Number.Value;

        Market.Clock.Set(new OperatingDay(2027, 3, 22).Start);
        await Use<DisputeReview>().AskForData(Staff, number, "The delivery note.");
        Assert.Equal(new LocalDate(2027, 4, 5), (await Use<DisputeFiles>().Open(Staff, number)).Summary.Dispute.Due);

        await Use<DisputeDesk>().Withdraw(PecanSubmitter, number, "");
        Assert.Equal("dispute.replacement-deadline", Assert.Single((await File(Fuel)).Findings).Rule);
    }

    [Fact]
    public async Task Claim_needs_each_figure_the_attestation_evidence_and_a_deployment_that_burned_fuel()
    {
        await Record(Morning);
        Assert.Equal(
            ["Fuel burned", "Fuel bought", "Amount paid", "Verification", "Officer", "Attestation", "Evidence"],
            (await File(new FuelReplacement("PECAN_GT1", 1) { BoughtMmbtu = 0, Paid = decimal.MaxValue }, isEvidenced: false)).Findings.Select(finding => finding.Field));

        Deployment[] unfit =
        [
            Morning with { Number = 2 },
            Morning with { State = DeploymentState.Refused, Outcome = null },
            Morning with { State = DeploymentState.Approved, Outcome = null },
            Morning with { Outcome = new(DeploymentResult.Failed, 100, 0) },
            Morning with { Outcome = new(DeploymentResult.TransmissionOutage, 100, 0) },
        ];
        foreach (var deployment in unfit)
        {
            await Record(deployment);
            Assert.Equal("dispute.replacement-deployment", Assert.Single((await File(Fuel)).Findings).Rule);
        }
    }

    private async Task<Filing> File(FuelReplacement fuel, bool isEvidenced = true)
    {
        var claim = new DisputeClaim((await Latest(Pecan)).Id, "FFSSAMT", Day, Day)
        {
            Kind = DisputeKind.FuelReplacement,
            Replacement = fuel,
            Period = "Whole day",
            Reasons = "Gas was curtailed.",
            ContactName = "Settlements desk",
            ContactDetails = "555 0100",
        };
        return await Use<DisputeDesk>().File(PecanSubmitter, claim, isEvidenced ? [new AttachedFile("invoice.txt", "4,000 MMBtu of oil"u8.ToArray())] : []);
    }
}
