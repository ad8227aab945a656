using System.Diagnostics;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Portal.Tests.Support;
using Portal.Web.Tests.Support;

namespace Portal.Web.Tests.Api;

public sealed class WalkThroughTests : HostTest
{
    [Fact]
    public async Task Each_command_in_the_manual_gets_the_answer_printed_under_it()
    {
        Assert.SkipUnless(IsInstalled("bash") && IsInstalled("curl"), "The walk-through needs bash and curl.");
        var manual = (await File.ReadAllTextAsync(SharedFiles.Repository("docs", "api.md"), Cancellation)).ReplaceLineEndings("\n");
        var steps = Regex.Matches(manual, "```sh\n(?<command>[^`]+)```\n```json\n(?<answer>[^`]+)```");
        var key = await KeyOf(Pecan);
        Assert.NotEmpty(steps);
        Assert.Equal(Regex.Count(manual, "```sh"), steps.Count);

        foreach (var step in steps.Select(step => step.Groups))
        {
            using var shell = Process.Start(new ProcessStartInfo("bash", ["-euc", step["command"].Value])
            {
                RedirectStandardOutput = true,
                Environment = { ["PORTAL"] = App.Urls.Single(), ["KEY"] = key, ["DAY"] = $"{Day.Plus(9)}", ["no_proxy"] = Address.Host },
            });
            var answer = await shell.StandardOutput.ReadToEndAsync(Cancellation);
            await shell.WaitForExitAsync(Cancellation);

            Assert.True(shell.ExitCode == 0 && Answer.Holds(JsonNode.Parse(step["answer"].Value), JsonNode.Parse(answer)), $"{step["command"]} gave {answer}");
        }
    }

    private static bool IsInstalled(string program) =>
        Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator).Any(folder => File.Exists(Path.Combine(folder, program)));
}
