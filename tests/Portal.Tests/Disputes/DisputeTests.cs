using Portal.Application.Attachments;
using Portal.Market.Disputes;
using Portal.Market.Settlement;

namespace Portal.Tests.Disputes;

/// <summary>Filed on Tuesday 2026-12-15. The 24th, the 25th and New Year's Day are not Business Days.</summary>
public sealed class DisputeTests
{
    private static readonly OperatingDay Day = new(2026, 12, 8);
    private static readonly DisputedStatement Statement = new(new LocalDate(2026, 12, 28), HasCharge: true, MayDispute: true, Day.Plus(2));

    private static readonly DisputeClaim Claim = new(1, "DRRFQAMT", Day, Day)
    {
        Period = "Hour ending 18",
        Amount = 100,
        Reasons = "The telemetry was wrong.",
        ContactName = "Settlements desk",
        ContactDetails = "555 0100",
    };

    private static readonly Dispute Filed = Dispute.File(Claim, On(12, 15)).Dispute;

    [Fact]
    public void Staff_may_ask_for_data_until_the_seventh_business_day()
    {
        Assert.Equal(Awaiting.Data, Filed.AskForData(On(12, 28)).Dispute.Awaiting);
        Assert.Equal("Data could be asked for until 2026-12-28.", Assert.Throws<RefusedException>(() => Filed.AskForData(On(12, 29))).Message);
    }

    [Fact]
    public void With_no_answer_in_five_business_days_it_is_denied_and_closes_45_days_later()
    {
        var asked = Filed.AskForData(On(12, 16)).Dispute;
        Assert.Null(asked.Expire(On(12, 23)));

        var denied = asked.Expire(On(12, 24)).Dispute;

        Assert.Equal((DisputeStatus.Open, Resolution.Denied), (denied.Status, denied.Resolution));
        Assert.Null(denied.Expire(On(2, 7)));
        Assert.Equal(DisputeStatus.Closed, denied.Expire(On(2, 8)).Dispute.Status);
    }

    [Fact]
    public void The_qses_message_answers_a_request_and_staffs_does_not()
    {
        var asked = Filed.AskForData(On(12, 16)).Dispute;

        Assert.Equal((Awaiting.Data, Awaiting.Staff), (asked.Write(fromQse: false).Dispute.Awaiting, asked.Write(fromQse: true).Dispute.Awaiting));
    }

    [Fact]
    public void Silence_accepts_exceptions_after_ten_business_days_and_refusing_them_reopens_it()
    {
        var granted = Filed.Resolve(Resolution.GrantedWithExceptions, On(12, 16)).Dispute;

        Assert.Null(granted.Expire(On(1, 4)));
        Assert.Equal(Awaiting.Payment, granted.Expire(On(1, 5)).Dispute.Awaiting);
        Assert.Equal((Awaiting.Staff, null), granted.AnswerExceptions(accepts: false, On(12, 17)).Dispute is var refused ? (refused.Awaiting, refused.Resolution) : default);
    }

    [Fact]
    public void A_dispute_in_adr_never_closes_by_itself()
    {
        var adr = Filed.Resolve(Resolution.Denied, On(12, 16)).Dispute.StartAdr().Dispute;

        Assert.Null(adr.Expire(On(6, 1)));
        Assert.Equal(DisputeStatus.Closed, adr.Resolve(Resolution.Denied, On(6, 1)).Dispute.Status);
    }

    [Fact]
    public void What_has_ended_or_is_being_paid_cannot_be_moved()
    {
        var granted = Filed.Resolve(Resolution.Granted, On(12, 16)).Dispute;

        Assert.Throws<RefusedException>(granted.Withdraw);
        Assert.Throws<RefusedException>(() => granted.Resolve(Resolution.Denied, On(12, 16)));
        Assert.Throws<RefusedException>(() => Filed.Withdraw().Dispute.Write(fromQse: true));
        Assert.Throws<RefusedException>(() => Filed.Resubmit(Claim, On(12, 16)));
    }

    [Theory]
    [InlineData(28, null)]
    [InlineData(29, "dispute.deadline")]
    public void The_deadline_day_itself_is_in_time(int day, string? rule) =>
        Assert.Equal(rule, ClaimRules.Check(Claim, Statement, new LocalDate(2026, 12, day)).SingleOrDefault()?.Rule);

    [Fact]
    public void Every_fault_of_a_claim_is_reported_together()
    {
        var claim = Claim with { LastDay = new OperatingDay(2027, 1, 1), Amount = 0.001m, Reasons = " " };

        Assert.Equal(["Charge type", "Last day", "Amount", "Reasons"], ClaimRules.Check(claim, Statement with { MayDispute = false }, Day.Date).Select(finding => finding.Field));
    }

    [Theory]
    [InlineData("4.40", 1, "dispute.fuel-price")]
    [InlineData("4.41", 1, null)]
    [InlineData("4.41", 0, "dispute.fuel-evidence")]
    public void Fuel_is_recovered_above_the_index_and_its_adder_with_invoices(string paid, int attachments, string? rule)
    {
        Given[] covered = [new(Determinant.Get("RUCFIPX"), new Place(new Hour(18), Resource: "ST1"), 4.40m)];
        var claim = Claim with { Kind = DisputeKind.RucFuelCost, Charge = "RUCMWAMT", Fuel = new FuelClaim("ST1", FuelKind.Gas, decimal.Parse(paid)) };

        Assert.Equal(rule, ClaimRules.CheckFuel(claim, covered, ["ST1"], attachments).SingleOrDefault()?.Rule);
    }

    [Theory]
    [InlineData(900, 1, null)]
    [InlineData(null, 0, null)]
    [InlineData(null, 1, Severity.Warning)]
    [InlineData(0, 1, Severity.Error)]
    [InlineData(900, 0, Severity.Error)]
    public void Startup_fuel_is_claimed_for_an_eligible_start(int? burned, int eligible, Severity? severity)
    {
        var hour = new Place(new Hour(18), Resource: "ST1");
        Given[] stated = [new(Determinant.Get("RUCFIPX"), hour, 4), new(Determinant.Get("RUCSUFLAG"), hour, eligible)];
        var claim = Claim with { Charge = "RUCMWAMT", Fuel = new FuelClaim("ST1", FuelKind.Gas, 9) { StartupMmbtu = burned } };

        Assert.Equal(severity, ClaimRules.CheckFuel(claim, stated, ["ST1"], attachments: 1).SingleOrDefault()?.Severity);
        Assert.Equal(burned, ClaimRules.Asked(claim, QseCode.None).Single(asked => asked.Determinant.Code == "RUCSUFUEL").Value);
    }

    [Theory]
    [InlineData(Profile.Proposed, 15)]
    [InlineData(Profile.Adopted, 22)]
    public void A_request_about_ffss_fuel_is_answered_in_ten_business_days_or_todays_fifteen(Profile profile, int lastDay)
    {
        var timers = new DisputeTimers(new Rulebook(profile), new OperatingDay(2026, 12, 1).At(LocalTime.Noon));

        Assert.Equal(new LocalDate(2026, 12, lastDay), timers.AnswerBy(DisputeKind.FuelReplacement));
    }

    [Theory]
    [InlineData("invoice.PDF", "%PDF-1.7", null)]
    [InlineData("invoice.pdf", "<script>", "is not what its name says")]
    [InlineData("page.html", "<p>", "is not of a type")]
    [InlineData("notes.txt", "", "is empty")]
    public void Only_known_types_with_their_own_content_are_attached(string name, string content, string? fault)
    {
        var found = new AttachedFile(name, System.Text.Encoding.UTF8.GetBytes(content)).Fault;

        Assert.True(fault is null ? found is null : found.Contains(fault), found);
    }

    private static DisputeTimers On(int month, int day) => new(new Rulebook(), new OperatingDay(month == 12 ? 2026 : 2027, month, day).At(LocalTime.Noon));
}
