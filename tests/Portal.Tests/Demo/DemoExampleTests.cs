using Portal.Application.Access;
using Portal.Application.Files;
using Portal.Application.Items;
using Portal.Tests.Support;

namespace Portal.Tests.Demo;

public sealed class DemoExampleTests(SeededDemo demo) : IClassFixture<SeededDemo>
{
    [Fact]
    public async Task The_example_files_upload_into_the_demo_each_by_itself_and_all_in_order()
    {
        var uploads = demo.Market.Use<Uploads>();
        var files = Directory.GetFiles(SharedFiles.Repository("examples", "submissions")).Order().Take(6).Select(path => (Name: Path.GetFileName(path), Content: File.ReadAllBytes(path))).ToList();
        Assert.Equal(6, files.Count);

        foreach (var (name, content) in files)
            Assert.DoesNotContain((await uploads.Preview(Actor.Operator, name, content)).Findings, finding => finding.IsError);
        foreach (var (name, content) in files)
            Assert.DoesNotContain((await uploads.Submit(Actor.Operator, name, content, Channel.Upload)).Findings, finding => finding.IsError);
    }
}
