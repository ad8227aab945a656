using System.Text.Json;
using Portal.Clearing;
using Portal.Clearing.Worker;
using Portal.Market.Plans;

namespace Portal.Tests.Ruc.Study;

public sealed class StudyProcessTests : StudyCases
{
    [Fact]
    public async Task The_child_process_gives_the_same_study()
    {
        Add("A", 1000, 10, unit => unit with { MinUpHours = 3 });
        Others.Add(Battery with { Name = "ESR" });
        Plan("ESR", "ON", -50, 50, (Cop.PlannedSoc, 100), (Holds(Qualification.RegUp), 20));
        Require(Service.RegUp, 40);
        Load(550, 1);

        var study = await ClearingProcess.Study(Case(), TimeSpan.FromMinutes(2), TestContext.Current.CancellationToken);

        Assert.Equal(["A 1-3 Commitment 1600"], Told(study));
        Assert.Equal(Pecan, study.Recommendations[0].Qse);
        Assert.Equal(JsonSerializer.Serialize(Study()), JsonSerializer.Serialize(study));
    }

    [Fact]
    public async Task It_is_stopped_at_its_deadline() => Assert.Contains(
        "deadline", (await Assert.ThrowsAsync<ClearingException>(() => ClearingProcess.Study(Case(), TimeSpan.Zero, TestContext.Current.CancellationToken))).Message);
}
