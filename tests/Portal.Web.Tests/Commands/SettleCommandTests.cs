using System.CommandLine;
using Portal.Web.Commands;

namespace Portal.Web.Tests.Commands;

public sealed class SettleCommandTests : IDisposable
{
    private const string Header = "Operating Day,Hour Ending,Interval,Determinant,QSE,Resource,Settlement Point,Run,Value";
    private const string Price = "12/10/2026,17,,MCPCRU,,,,,4";
    private const string Award = "12/10/2026,17,,PCRUR,QPECAN,GT1,,,2.5";
    private const string Payment = "12/10/2026,17,,PCRUAMT,QPECAN,,,,-10.00";

    private readonly string file = Path.GetTempFileName();

    public void Dispose() => File.Delete(file);

    [Fact]
    public async Task Amounts_are_printed_in_the_same_layout_and_Real_Time_is_not_missed()
    {
        var (exitCode, output, _) = await Settle([Price, Award]);

        Assert.Equal((0, $"{Header}\n{Payment}\n"), (exitCode, output));
    }

    [Fact]
    public async Task Missing_price_is_named_and_the_rest_is_printed()
    {
        var (exitCode, output, error) = await Settle([Price, Award, "12/11/2026,17,,PCRUR,QPECAN,GT1,,,2.5"]);

        Assert.Equal((1, $"{Header}\n{Payment}\n"), (exitCode, output));
        Assert.Contains("2026-12-11: 1 amount of PCRUAMT could not be calculated.\n  MCPCRU (Reg-Up clearing price) is missing in hour ending 17.", error);
    }

    [Fact]
    public async Task Unknown_determinant_is_a_finding_that_stops_nothing_else()
    {
        var (exitCode, output, error) = await Settle([Price, "12/10/2026,17,,MCPCDRRS,,,,,4", Award]);

        Assert.Equal((1, $"{Header}\n{Payment}\n"), (exitCode, output));
        Assert.Contains(":3, Determinant", error);
    }

    [Fact]
    public async Task Adopted_profile_pays_all_RRS_one_price()
    {
        string[] rows = ["12/10/2026,17,,MCPCRR,,,,,4", "12/10/2026,17,,MCPCRRLUFR,,,,,1", "12/10/2026,17,,PCRRRLUFR,QPECAN,LD1,,,10"];

        Assert.EndsWith(",-10.00\n", (await Settle(rows)).Output);
        Assert.EndsWith(",-40.00\n", (await Settle(rows, "--profile", "adopted")).Output);
    }

    [Fact]
    public async Task Explanation_goes_down_to_what_was_given()
    {
        var (exitCode, output, _) = await Settle([Price, Award], "--explain", "pcruamt");

        Assert.Equal(0, exitCode);
        Assert.Contains("PCRUAMT [QPECAN, hour 17] = -10.00 $\n  = (−1) × MCPCRU × PCRU\n  = (−1) × 4.00 × 2.5", output);
        Assert.Contains("PCRUR [QPECAN, GT1, hour 17] = 2.5 MW (given)", output);
    }

    [Fact]
    public async Task Unknown_code_to_explain_and_a_file_without_rows_are_bad_calls()
    {
        Assert.Equal((2, "", "'PCRUAMTT' is not a determinant. The nearest is PCRUAMT.\n"), await Settle([Price], "--explain", "PCRUAMTT"));
        Assert.Equal(2, (await Settle([])).ExitCode);
    }

    [Fact]
    public async Task Day_before_the_rulebook_is_not_settled()
    {
        var (exitCode, _, error) = await Settle(["12/10/2020,17,,MCPCRU,,,,,4"]);

        Assert.Equal((1, "2020-12-10 was not settled: the rulebook begins on 2023-06-10.\n"), (exitCode, error));
    }

    private async Task<(int ExitCode, string Output, string Error)> Settle(string[] rows, params string[] options)
    {
        await File.WriteAllLinesAsync(file, [Header, .. rows]);
        using StringWriter output = new() { NewLine = "\n" }, error = new() { NewLine = "\n" };
        var exitCode = await new RootCommand { SettleCommand.Create() }.Parse(["settle", file, .. options])
            .InvokeAsync(new InvocationConfiguration { Output = output, Error = error, ProcessTerminationTimeout = null });
        return (exitCode, output.ToString(), error.ToString());
    }
}
