using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using PdfSharp.Pdf.Content;
using PdfSharp.Pdf.Content.Objects;
using PdfSharp.Pdf.IO;
using Portal.Application.Files;
using Portal.Formats.Pdf;
using Portal.Formats.Tables;
using Portal.Tests.Support;
using Portal.Web.Tests.Api;

namespace Portal.Web.Tests.Security;

public sealed class FreeTextFileTests
{
    private const string Text = $"{FreeTextTest.Code}\r\n@A1\0.";

    [Fact]
    public void A_csv_cell_cannot_start_a_formula_even_behind_a_tab_or_a_nul()
    {
        var file = Download.Csv("a\"\r\nb/..", new Sheet(["=H"], [["\t=1"], ["\0=1"], ["+1"], ["-1+1"], ["@A1"], ["a,\"\n=1"], [-1.5m]]));

        Assert.Equal("a---b---.csv", file.FileName);
        Assert.Equal("\ufeff'=H\r\n'=1\r\n'\0=1\r\n'+1\r\n'-1+1\r\n'@A1\r\n\"a,\"\"\n=1\"\r\n-1.5\r\n", Encoding.UTF8.GetString(file.Content));
    }

    [Fact]
    public async Task A_workbook_is_well_formed_and_holds_text_and_no_formula()
    {
        var file = await Download.Workbook("book", new Sheet([Text], [[$"{Text}\ud83d\uffff."]]) { Title = Text });

        using var book = new ZipArchive(new MemoryStream(file.Content));
        var elements = book.Entries.SelectMany(part => XDocument.Load(part.Open()).Descendants()).ToLookup(element => element.Name.LocalName);
        Assert.Empty(elements["f"]);
        Assert.Equal(2, elements["t"].Count(cell => cell.Value.StartsWith(FreeTextTest.Code)));
    }

    [Fact]
    public void Text_adds_no_operator_to_a_pdf()
    {
        Assert.Equal(Operators("Plain"), Operators($") Tj ET 0 0 9 9 re f BT (\\ >> {Text}\ud83d."));

        static IEnumerable<string> Operators(string name)
        {
            using var pdf = PdfReader.Open(new MemoryStream(PdfWriter.Write(new Report("Certificate", [("Issued by", name)], [], []))), PdfDocumentOpenMode.Import);
            return [.. ContentReader.ReadContent(pdf.Pages[0]).OfType<COperator>().Select(each => each.Name).Distinct().Order()];
        }
    }

    public sealed class OverHttp : BusyMarket
    {
        [Fact]
        public async Task A_disputes_text_comes_back_as_text_in_json_xml_and_a_downloads_name()
        {
            var claim = JsonNode.Parse(Numbered(Claim));
            (claim["reasons"], claim["contactName"], claim["attachments"][0]["name"]) = (Text, Text, "../a\"; b=\r\nSet-Cookie: c.txt");

            var filed = (await Call("POST disputes", claim.ToJsonString())).Is(201, """{ "number": 2 }""");
            var list = XDocument.Parse((await Call("GET disputes/file")).Text);
            var attachment = (await Call("GET disputes/2/attachments/3")).Response;

            Assert.Equal("application/json", filed.Response.Content.Headers.ContentType.MediaType);
            Assert.Equal(TestDatabase.IsChosen ? Text.Replace('\0', '\ufffd') : Text, (string)(await Call("GET disputes/2")).Json["thread"][0]["text"]);
            Assert.Contains(Text.Replace('\0', '\ufffd'), list.Descendants("DESCRIPTION").Select(description => description.Value));
            var disposition = attachment.Content.Headers.ContentDisposition;
            Assert.Equal(("attachment", "a\"; b=Set-Cookie: c.txt"), (disposition.DispositionType, disposition.FileNameStar));
            Assert.False(attachment.Headers.Contains("Set-Cookie"));
        }
    }
}
