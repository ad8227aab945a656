using Portal.Market.Postings;
using Portal.Tests.Rules;

namespace Portal.Tests.Settlement.Ruc;

/// <summary>Hour ending 18 starts 33 hours after the cases' 08:00 Day-Ahead.</summary>
public sealed class RucPostingTests : RuleCases
{
    private const int Now = 33 * 60;

    [Theory]
    [InlineData("1", Now, null)]
    [InlineData("99", 7 * 24 * 60, null)]
    [InlineData("0", Now, "ruc-run.number")]
    [InlineData("01", Now, "ruc-run.number")]
    [InlineData("DRUC", Now, "ruc-run.number")]
    [InlineData("1", Now - 1, "ruc-run.snapshot")]
    [InlineData("1", -1, "ruc-run.snapshot")]
    [InlineData("1", 999_999_999, "ruc-run.snapshot")]
    public void Run_has_a_number_and_a_snapshot_that_has_been_taken(string number, int lead, string? error) => Expect(error, Run(number, lead));

    [Theory]
    [InlineData(Now, null)]
    [InlineData(Now + 1, "ruc-run.order")]
    [InlineData(Now + 2, "ruc-run.order")]
    public void Runs_are_numbered_in_the_order_of_their_snapshots(int lead, string? error)
    {
        Stand(Run("1", Now + 1));
        Expect(error, Run("2", lead));
    }

    [Fact]
    public void Run_is_posted_in_one_hour()
    {
        Stand(Run("1", Now));
        Expect("ruc-run.first-hour", At(Run("1", Now), 17));
    }

    [Theory]
    [InlineData(1, 18, null)]
    [InlineData(1, 17, "ruc.run")]
    [InlineData(2, 18, "ruc.run")]
    public void Commitment_names_a_run_that_studied_its_hour(int run, int hour, string? error)
    {
        Stand(Run("1", Now));
        Expect(error, At(Instruction(run), hour));
    }

    [Fact]
    public void Drrs_is_not_deployed_before_it_exists()
    {
        Day = LastDayBeforeRtcB;
        Stand(Run("1", Now));
        Expect("ruc.drrs-not-in-force", Instruction(kind: RucCommitments.DrrsDeployment));
    }

    [Fact]
    public void Load_is_not_committed()
    {
        Unit = Turbine with { Type = ResourceType.CLR };
        Stand(Run("1", Now));
        Expect("ruc.resource", Instruction());
    }

    [Theory]
    [InlineData(0, null)]
    [InlineData(1, Severity.Warning)]
    public void Commitment_in_a_drrs_hour_is_queried(int drrs, Severity? severity)
    {
        Stand(Run("1", Now));
        Stand(Plan((Drrs, drrs)));
        ExpectNote("ruc.no-make-whole", severity, Instruction());
    }

    [Theory]
    [InlineData(18, "ruc.train")]
    [InlineData(19, null)]
    public void Train_is_instructed_in_one_configuration_at_a_time(int otherHour, string? error)
    {
        Unit = Turbine with { Train = "CC" };
        Others.Add(Unit with { Name = "OTHER" });
        Stand(Run("1", Now));
        Stand(At(For(Instruction(), "OTHER"), otherHour));
        Expect(error, Instruction());
    }

    private SentItem Run(string number, int lead) => Sent(RucRuns.Product, number, (RucRuns.Lead, lead));

    private SentItem Instruction(int run = 1, string kind = RucCommitments.Commitment) =>
        Sent(RucCommitments.Product, "UNIT", (RucCommitments.Run, run), (RucCommitments.Instruction, kind));
}
