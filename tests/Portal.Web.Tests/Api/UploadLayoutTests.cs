namespace Portal.Web.Tests.Api;

public sealed class UploadLayoutTests : ApiTest
{
    private const string File = "Delivery Date,Hour Ending,REGUP,RRS\n12/16/2026,1,400,2700";

    [Theory]
    [InlineData("uploads")]
    [InlineData("uploads/check")]
    public async Task An_upload_is_read_in_the_layout_that_it_names(string route) =>
        Assert.Contains("Choose dam-mcpc or as-plan", (await Call($"POST {route}?layout=cop", File)).Detail);
}
