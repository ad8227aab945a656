namespace Portal.Tests.Cases;

public class CaseFilesTests
{
    [Fact]
    public async Task A_case_is_judged_at_the_time_given()
    {
        var dayAfter = new OperatingDay(2026, 12, 17).Start;

        Assert.DoesNotContain(await CaseFiles.Check(["curve"]), finding => finding.IsError);
        Assert.Contains(await CaseFiles.Check(["curve"], dayAfter), finding => finding is { IsError: true, File: "curve.csv" });
    }
}
