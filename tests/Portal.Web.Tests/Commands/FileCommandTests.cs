using System.CommandLine;
using System.Text.Json;
using Portal.Web.Commands;

namespace Portal.Web.Tests.Commands;

public sealed class FileCommandTests : IDisposable
{
    private const string DrrsHeader = "Delivery Date,Hour Ending,QSE,Resource Name,MW,Offer Price,Capacity Price";

    // A registry file of three rows, three load ratio shares, two trades, three shift factors, and an item in each of sixteen other files.
    private const int LaterExampleItems = 3 + 3 + 2 + 3 + 16;

    private static readonly string[] Examples = [.. Directory.GetFiles(Path.Combine(Repository(), "examples", "submissions")).Order()];

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public async Task The_example_files_pass()
    {
        var (exitCode, output, _) = await Run(["check", .. Examples, "--json"]);

        var json = JsonDocument.Parse(output).RootElement;
        Assert.Equal((0, 0), (exitCode, json.GetProperty("rejected").GetInt32()));
        Assert.Equal(7 + 2 + 6 + 2 + 3 + 1 + 1 + 6 + LaterExampleItems, json.GetProperty("accepted").GetInt32());
    }

    [Fact]
    public async Task A_converted_workbook_passes_and_the_source_is_never_overwritten()
    {
        var (source, book) = (Offers("150", 18), Path.Combine(folder.FullName, "offers.xlsx"));

        Assert.Equal((0, "", ""), await Run("convert", source, "--to", "xlsx", "--out", book));
        Assert.Equal(0, (await Run("check", Examples[0], book)).ExitCode);
        Assert.Equal(2, (await Run("convert", source, "--to", "csv", "--out", source)).ExitCode);
        Assert.Equal(1, (await Run("convert", Offers("150", 0), "--to", "xlsx", "--out", book)).ExitCode);
    }

    [Fact]
    public async Task A_header_that_fits_two_layouts_follows_the_option_and_otherwise_the_guess_is_told()
    {
        var plan = Write("plan.csv", "Delivery Date,Hour Ending,REGUP,REGDN,RRS,ECRS,NSPIN", "12/16/2026,1,400,380,2700,1200,1900");
        var converted = Path.Combine(folder.FullName, "out.csv");

        Assert.Contains("It was read as AS Plan", (await Run("check", plan)).Output);
        Assert.DoesNotContain("It was read as", (await Run("check", Examples[0], plan, "--layout", "as-plan")).Output);
        Assert.Equal((0, "", ""), await Run("convert", plan, "--to", "csv", "--layout", "dam-mcpc", "--out", converted));
        Assert.Contains("RRS MCPC", File.ReadLines(converted).First());
    }

    [Fact]
    public async Task A_converted_BidSet_passes_and_several_need_a_zip()
    {
        var (xml, zip) = (Path.Combine(folder.FullName, "out.xml"), Path.Combine(folder.FullName, "out.zip"));
        var trades = Examples.Single(path => path.EndsWith("8-trades.csv", StringComparison.Ordinal));

        Assert.Equal((0, "", ""), await Run("convert", Offers("150", 18), "--to", "portal-xml", "--out", xml));
        Assert.Equal(0, (await Run("check", Examples[0], xml)).ExitCode);
        Assert.Equal(2, (await Run("convert", Offers("150", 18), "--to", "xml", "--out", xml)).ExitCode);
        Assert.Equal(2, (await Run("convert", trades, "--to", "xml", "--qse", "QPECAN", "--out", xml)).ExitCode);
        Assert.Equal(0, (await Run("convert", trades, "--to", "xml", "--qse", "QPECAN", "--out", zip)).ExitCode);
    }

    [Fact]
    public async Task An_offer_under_the_floor_is_a_finding_with_its_whole_place()
    {
        var (exitCode, output, _) = await Run("check", Examples[0], Offers("149.99", 18), "--json");

        var finding = JsonDocument.Parse(output).RootElement.GetProperty("findings")[0];
        string[] names = ["severity", "rule", "section", "file", "line", "key", "operatingDay", "hour", "field"];
        Assert.Equal(1, exitCode);
        Assert.Equal(["error", "drrs.offer-floor", "6.4.4.1(1)(a)", "drrs-offers.csv", "2", "PECAN_GT2", "2026-12-16", "18", "Offer Price"], names.Select(name => $"{finding.GetProperty(name)}"));
    }

    [Fact]
    public async Task The_same_finding_in_several_hours_is_printed_once()
    {
        var (_, output, _) = await Run("check", Examples[0], Offers("149.99", 1, 2, 3, 18));

        var line = Assert.Single(output.Split('\n'), line => line.Contains("error drrs.offer-floor", StringComparison.Ordinal));
        Assert.Contains("drrs-offers.csv:2 and 3 more lines, PECAN_GT2, 2026-12-16, hours 1-3, 18, Offer Price", line);
    }

    [Theory]
    [InlineData("--as-of", "2026-12-16T15:59:59", 0)]
    [InlineData("--as-of", "2026-12-16 16:00", 1)]
    [InlineData("--as-of", "2026-12-16T21:59:59Z", 0)]
    [InlineData("--as-of", "2026-12-16T16:00-06:00", 1)]
    [InlineData("--profile", "proposed", 0)]
    [InlineData("--profile", "adopted", 1)]
    public async Task The_time_of_receipt_and_the_profile_decide(string option, string value, int expected)
    {
        var (exitCode, _, error) = await Run("check", Examples[0], Offers("150", 18), option, value);

        Assert.Equal((expected, ""), (exitCode, error));
    }

    [Theory]
    [InlineData("--as-of", "tomorrow", "is not a time")]
    [InlineData("--as-of", "2026-11-01T01:30", "The clocks change")]
    [InlineData("--profile", "1", "is not a profile")]
    public void A_bad_option_says_why(string option, string value, string cause) =>
        Assert.Contains(cause, Assert.Single(CheckCommand.Create().Parse(["a.csv", option, value]).Errors).Message);

    [Theory]
    [InlineData("check")]
    [InlineData("replay")]
    public async Task A_missing_file_is_a_bad_call_with_nothing_on_standard_output(string command)
    {
        var (exitCode, output, error) = await Run(command, "missing.csv", "--json");

        Assert.Equal((2, "", "missing.csv: There is no such file."), (exitCode, output, error.Trim()));
    }

    [Fact]
    public async Task Replay_prints_each_QSEs_amounts_and_names_what_it_skips_on_standard_error()
    {
        Write("readme.txt", "Hello");
        Write("resources.csv", "Delivery Date,Hour Ending,QSE,Resource Name,Resource Type,HSL,LSL,Resource Status,Awarded Quantity,Settlement Point Name,Energy Settlement Point Price", "01/30/2025,1,QPECAN,GT,SCGT90,20,5,ON,6,LZ_WEST,26.52");
        Write("awards.csv", "Delivery Date,Hour Ending,Settlement Point,QSE Name,Energy Only Bid Award in MW,Settlement Point Price,Bid ID", "01/30/2025,1,LZ_WEST,QBAYOU,-6,26.52,b1");

        var (exitCode, output, error) = await Run("replay", folder.FullName, "--json");

        var json = JsonDocument.Parse(output).RootElement;
        var amounts = json.GetProperty("amounts").EnumerateArray()
            .Select(amount => (amount.GetProperty("qse").GetString(), amount.GetProperty("chargeType").GetString(), amount.GetProperty("amount").GetDecimal()));
        Assert.Equal((0, "2025-01-30"), (exitCode, json.GetProperty("operatingDay").GetString()));
        Assert.Equal([("QBAYOU", "DAEPAMT", 159.12m), ("QPECAN", "DAESAMT", -159.12m)], amounts);
        Assert.Contains("readme.txt: This file was skipped.", error);
    }

    [Fact]
    public async Task Replay_with_clear_adds_prices_and_their_error_and_says_when_it_cannot()
    {
        Write(
            "resources.csv",
            "Delivery Date,Hour Ending,QSE,Resource Name,Resource Type,HSL,LSL,Resource Status,Awarded Quantity,Settlement Point Name,Energy Settlement Point Price,RegUp Awarded,RegUp MCPC",
            "01/30/2025,1,QPECAN,GT,SCGT90,20,5,ON,0,LZ_WEST,26.52,4,0.44");
        var (exitCode, output, error) = await Run("replay", folder.FullName, "--clear", "--json");
        Assert.Equal((1, 0), (exitCode, JsonDocument.Parse(output).RootElement.GetProperty("prices").GetArrayLength()));
        Assert.Contains("The day was not cleared.", error);

        Write("offers.csv", "Delivery Date,Hour Ending,QSE,Generation Resource Name,BLOCK INDICATOR1,PRICE1 REGUP,QUANTITY MW1", "01/30/2025,1,QPECAN,GT,V,0.41,9");
        var json = JsonDocument.Parse((await Run("replay", folder.FullName, "--clear", "--json")).Output).RootElement;
        Assert.Equal("""{"hour":"1","service":"REGUP","published":0.44,"cleared":0.41}""", JsonSerializer.Serialize(json.GetProperty("prices")[0]));
        Assert.Equal(0.03m, json.GetProperty("meanAbsoluteError").GetProperty("REGUP").GetDecimal());
    }

    private static async Task<(int ExitCode, string Output, string Error)> Run(params string[] arguments)
    {
        using StringWriter output = new(), error = new();
        var root = new RootCommand { CheckCommand.Create(), ConvertCommand.Create(), ReplayCommand.Create() };
        var exitCode = await root.Parse(arguments).InvokeAsync(new InvocationConfiguration { Output = output, Error = error, ProcessTerminationTimeout = null });
        return (exitCode, output.ToString(), error.ToString());
    }

    private static string Repository()
    {
        var place = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(place.FullName, "Portal.sln")))
            place = place.Parent;
        return place.FullName;
    }

    private string Offers(string price, params int[] hours) => Write("drrs-offers.csv", [DrrsHeader, .. hours.Select(hour => $"12/16/2026,{hour},QPECAN,PECAN_GT2,45,{price},12.5")]);

    private string Write(string name, params string[] lines)
    {
        var path = Path.Combine(folder.FullName, name);
        File.WriteAllLines(path, lines);
        return path;
    }
}
