using System.Text.RegularExpressions;
using Portal.Tests.Support;

namespace Portal.Tests.Manual;

public partial class LinkTests
{
    private static readonly string[] Pages = [SharedFiles.Repository("README.md"), .. Directory.GetFiles(SharedFiles.Repository("docs"), "*.md")];

    [GeneratedRegex(@"\]\((?!https?:)(?<path>[^)#]*)(#(?<heading>[^)]+))?\)")]
    private static partial Regex Link { get; }

    [Fact]
    public void Every_link_in_the_manual_leads_to_a_file_or_a_heading() => Assert.Empty(
        from page in Pages
        from link in Links(page)
        where !Path.Exists(link.Target) || (link.Heading != "" && !Headings(link.Target).Contains(link.Heading))
        select $"{Path.GetFileName(page)}: {link.Text}");

    [Fact]
    public void Every_page_and_picture_of_the_manual_is_linked_to()
    {
        var linked = Pages.SelectMany(Links).Select(link => link.Target);
        Assert.Empty(Directory.GetFiles(SharedFiles.Repository("docs"), "*", SearchOption.AllDirectories).Except(linked).Select(Path.GetFileName));
    }

    private static IEnumerable<(string Text, string Target, string Heading)> Links(string page) =>
        from link in Link.Matches(File.ReadAllText(page))
        let path = link.Groups["path"].Value
        select (link.Value, path == "" ? page : Path.GetFullPath(path, Path.GetDirectoryName(page)), link.Groups["heading"].Value);

    private static IEnumerable<string> Headings(string page) =>
        from line in File.ReadLines(page)
        where line.StartsWith('#')
        select string.Concat(line.TrimStart('#', ' ').Where(letter => char.IsLetterOrDigit(letter) || letter is ' ' or '-')).Replace(' ', '-').ToLowerInvariant();
}
