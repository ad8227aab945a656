using Microsoft.Playwright;
using Portal.E2E.Support;

namespace Portal.E2E.Items;

public sealed class GridPage(PortalPage window) : PortalPage(window)
{
    public ILocator Receipt => Page.Locator("main .note.tone-good");

    public ILocator Status => Page.Locator("[data-after-grid] [role=status]");

    public ILocator Cell(string column, object hour) => Page.Locator($"[data-ready] input[aria-label='{column}, hour {hour}']");

    /// <summary>Clicks a cell and types, with a tab between values.</summary>
    public async Task Type(string column, object hour, params string[] values)
    {
        await Cell(column, hour).ClickAsync();
        foreach (var (index, value) in values.Index())
        {
            if (index > 0)
                await Page.Keyboard.PressAsync("Tab");
            await Page.Keyboard.TypeAsync(value);
        }
    }

    /// <summary>Through the real clipboard, as from a spreadsheet.</summary>
    public async Task Paste(string column, object hour, string text)
    {
        await Page.Context.GrantPermissionsAsync(["clipboard-read", "clipboard-write"]);
        await Cell(column, hour).ClickAsync();
        await Page.EvaluateAsync("text => navigator.clipboard.writeText(text)", text);
        await Page.Keyboard.PressAsync("ControlOrMeta+v");
    }

    public async Task Submit()
    {
        await Button("Review and submit").ClickAsync();
        await Button("Submit").ClickAsync();
        await Assertions.Expect(Receipt).ToContainTextAsync("Accepted");
    }
}
