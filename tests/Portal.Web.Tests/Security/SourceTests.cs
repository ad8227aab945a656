using System.Text.RegularExpressions;
using Portal.Tests.Support;

namespace Portal.Web.Tests.Security;

/// <summary>Text stays text in a field that is yet to be written, too, as long as nothing in the source can turn text into code.</summary>
public sealed class SourceTests
{
    private static readonly string Root = SharedFiles.Repository("src");

    private static readonly (string Path, string Text)[] Sources =
    [
        .. from file in Directory.EnumerateFiles(Root, "*", SearchOption.AllDirectories)
           let path = Path.GetRelativePath(Root, file).Replace('\\', '/')
           where Regex.IsMatch(path, @"^(?!.*/(bin|obj|Migrations)/).*\.(cs|razor|js)$")
           select (path, File.ReadAllText(file)),
    ];

    [Fact]
    public void Nothing_renders_text_as_markup_or_runs_it_as_script() =>
        Assert.Empty(Holding(@"MarkupString|AddMarkupContent|HtmlString|innerHTML|outerHTML|insertAdjacentHTML|document\.write|\beval\b|new Function|javascript:"));

    [Fact]
    public void No_page_has_an_inline_script_that_the_content_security_policy_would_stop() =>
        Assert.DoesNotContain(Holding("""<script(?![^>]* src=)|<ImportMap|<[a-z][^<>]*\son[a-z]+=["']"""), path => path.EndsWith(".razor"));

    [Fact]
    public void Only_the_database_engines_backups_and_the_audit_check_write_sql()
    {
        var writers = Holding(@"FromSql|ExecuteSql|SqlQuery|CommandText|new (Npgsql|Sqlite)Command|BeginBinary|BeginText");

        Assert.NotEmpty(writers);
        Assert.All(writers, path => Assert.Matches("^Portal.Application/(Storage/|Backups/|Audit/AuditChain.cs)", path));
    }

    [Fact]
    public void No_xml_reader_takes_a_dtd_and_no_spreadsheet_is_given_a_formula() =>
        Assert.Empty(Holding(@"DtdProcessing\.Parse|XmlUrlResolver|XmlTextReader|\.WriteRaw\(|new (SpreadCheetah\.)?Formula\("));

    private static List<string> Holding(string pattern) => [.. Sources.Where(source => Regex.IsMatch(source.Text, pattern)).Select(source => source.Path)];
}
