using Microsoft.AspNetCore.Components;
using Microsoft.JSInterop;

namespace Portal.Web.Shared;

/// <summary>The few things that only the browser can do; portal.js is the other half.</summary>
internal sealed class Browser(IJSRuntime js)
{
    public ValueTask<bool> PrefersDark() => js.InvokeAsync<bool>("portal.prefersDark");

    public ValueTask Remember(string cookie, string value) => js.InvokeVoidAsync("portal.remember", cookie, value);

    public ValueTask ShowModal(ElementReference dialog) => js.InvokeVoidAsync("portal.showModal", dialog);

    public async Task Download(string fileName, byte[] content)
    {
        using var stream = new DotNetStreamReference(new MemoryStream(content));
        await js.InvokeVoidAsync("portal.download", fileName, stream);
    }
}
