using Bunit;
using Microsoft.AspNetCore.Components;

namespace Portal.Web.Tests.Support;

/// <summary>Each finds its element and acts in one turn of the renderer, so that a live page cannot render again between the two.</summary>
internal static class Gestures
{
    public static Task Press<TPage>(this IRenderedComponent<TPage> page, string text)
        where TPage : IComponent => page.InvokeAsync(() => page.FindAll("button").Single(button => button.TextContent.Trim() == text).ClickAsync(new()));

    public static Task Enter<TPage>(this IRenderedComponent<TPage> page, string field, object value)
        where TPage : IComponent => page.InvokeAsync(() => page.Find(field).ChangeAsync(new() { Value = value }));

    public static Task SubmitForm<TPage>(this IRenderedComponent<TPage> page)
        where TPage : IComponent => page.InvokeAsync(() => page.Find("form").SubmitAsync());
}
