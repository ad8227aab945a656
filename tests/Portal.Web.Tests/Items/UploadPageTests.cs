using Bunit;
using Microsoft.AspNetCore.Components.Forms;
using Portal.Application.Items;
using Portal.Market.Postings;
using Portal.Web.Items;
using Portal.Web.Tests.Support;

namespace Portal.Web.Tests.Items;

public sealed class UploadPageTests : PageTest
{
    [Fact]
    public async Task A_header_that_fits_two_products_is_asked_about_and_the_answer_is_what_is_submitted()
    {
        var page = await Open<UploadPage>(Staff, "upload");
        var file = InputFileContent.CreateFromText("Delivery Date,Hour Ending,REGUP,RRS\n12/16/2026,1,40,27", "plan.csv");

        page.FindComponent<InputFile>().UploadFiles(file);
        await Eventually(page, () => Assert.Contains("What is in plan.csv?", page.Markup));
        Assert.DoesNotContain("would be accepted", page.Markup);
        await page.InvokeAsync(() => Button(page, "AS Plan").ClickAsync(new()));
        await Eventually(page, () => Assert.Contains("1 would be accepted", page.Markup));
        await page.InvokeAsync(() => Button(page, "Submit").ClickAsync(new()));

        var plan = await Use<StandingItems>().Find(Staff, AsPlan.On(Day));
        Assert.Equal(27, Assert.Single(plan.Rows).Number(AsPlan.Mw[Service.Rrs]));
    }
}
