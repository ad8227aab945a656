using Microsoft.AspNetCore.Components;
using Portal.Web.Shared;

namespace Portal.Web.Items;

/// <summary>A page under <c>/items/{product}</c>, about the item that the rest of the address names.</summary>
public abstract class ItemComponent : LiveComponent
{
    [Parameter]
    public string? Code { get; set; }

    public override bool NeedsQse => Products.Find(Code) is { Audience: not Audience.PostedToAll };

    protected string ProductTitle => Products.Find(Code)?.Title ?? "Not found";

    protected Product Product => Products.Find(Code) ?? throw new NotFoundException("product");

    protected QseCode Owner => NeedsQse ? Qse : QseCode.None;

    protected ItemId Id => new(Product, Owner, Workspace.Query("key") ?? "", Day);

    protected bool CanSend => Actor.CanSend(Product, Owner);

    /// <summary>The week that a strip shows: from today, or around a day outside that.</summary>
    protected IReadOnlyList<OperatingDay> Week
    {
        get
        {
            var first = Day < Workspace.Today || Day > Workspace.Today.Plus(7) ? Day.Plus(-3) : Day == Workspace.Today ? Day : Workspace.Today.Next;
            return [.. Enumerable.Range(0, 7).Select(first.Plus)];
        }
    }
}
