using System.Text;
using Portal.Application;
using Portal.Application.Files;
using Portal.Formats;
using Portal.Formats.Tables;
using Portal.Tests.Support;
using static Portal.Tests.Files.Csv;

namespace Portal.Tests.Files;

public sealed class ConversionTests
{
    [Fact]
    public async Task Every_example_goes_to_a_workbook_and_back_with_nothing_changed()
    {
        foreach (var path in Directory.GetFiles(SharedFiles.Repository("examples", "submissions")))
        {
            var original = File.ReadAllBytes(path);

            var back = await Convert((await Convert(original, FileFormat.Xlsx)).Content);

            Assert.Equal(Describe(Read(original)), Describe(Read(back.Content)));
            Assert.Equivalent(Read(original).Registry.Select(entry => entry.Resource), Read(back.Content).Registry.Select(entry => entry.Resource), strict: true);
            Assert.Empty(back.Findings);
        }
    }

    [Fact]
    public async Task Bad_cells_and_withdrawn_hours_are_carried_over_and_a_QSE_is_filled_in_and_kept_alone()
    {
        var file = Bytes(DrrsHeader, "2026-12-16,01:00,,gt,lots,$150.00,2", "2026-12-16,02:00,,gt,,,", "2026-12-16,1,QOTHER,X,1,150,2");

        var conversion = await Convert(file, qse: "QPECAN");

        Assert.Equal($"\uFEFF{DrrsHeader},Expiration Time\r\n12/16/2026,1,QPECAN,GT,lots,150,2,\r\n12/16/2026,2,QPECAN,GT,,,,\r\n", Encoding.UTF8.GetString(conversion.Content));
        Assert.Equal("Left out: 1 item of QSEs other than QPECAN.", Assert.Single(conversion.Findings).Message);
    }

    [Theory]
    [InlineData("someday,1,QPECAN,GT", "file.date")]
    [InlineData("12/16/2026,0,QPECAN,GT", "file.hour")]
    [InlineData("12/16/2026,1,QPECAN,GT/2", "file.value")]
    public async Task Nothing_is_written_if_a_row_would_be_lost(string start, string rule)
    {
        var conversion = await Convert(Bytes(DrrsHeader, "12/16/2026,2,QPECAN,GT,45,150,2", $"{start},45,150,2"));

        Assert.Null(conversion.Content);
        Assert.Equal([(rule, 3)], conversion.Findings.Select(finding => (finding.Rule, finding.Line ?? 0)));
    }

    [Fact]
    public async Task Several_layouts_fit_a_workbook_and_not_a_CSV_file()
    {
        var zip = Zip(("a.csv", Bytes(DrrsHeader, "12/16/2026,2,QPECAN,GT,45,150,2")), ("b.csv", Bytes("Delivery Date,Hour Ending,RRS MCPC", "12/16/2026,1,3")));

        Assert.Equal(Describe(Read(zip)), Describe(Read((await Convert(zip, FileFormat.Xlsx)).Content)));
        Assert.Contains("Convert it to xlsx", (await Assert.ThrowsAsync<RefusedException>(() => Convert(zip))).Message);
    }

    private static Task<Conversion> Convert(byte[] content, FileFormat format = FileFormat.Csv, string qse = null) => Conversion.Of(new SourceFile("sent", content), format, new QseCode(qse));
}
