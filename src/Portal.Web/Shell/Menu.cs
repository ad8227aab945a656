using static MudBlazor.Icons.Material.Outlined;

namespace Portal.Web.Shell;

/// <summary>What the side bar offers each role. It only hides links: the use cases decide what is allowed.</summary>
internal static class Menu
{
    public static IEnumerable<MenuGroup> For(Actor actor) => actor.Role switch
    {
        Role.MarketStaff => [Desk, Results, Schedules, Reference],
        Role.PortalAdministrator => [new("Administration", [Users]), Reference],
        Role.QseAdministrator => [Schedules, Results, new("Company", [Resources, Users]), Reference],
        _ => [Schedules, Results, new("Company", [Resources]), Reference],
    };

    private static MenuLink Users => new("Users", "users", Group);

    private static MenuLink Resources => new("Resources", "registry", Factory);

    private static MenuGroup Schedules => new("Schedule",
    [
        new("Today", "today", Checklist),
        new("COPs", "items/cop", EventNote),
        new("Energy offers", "items/energy-offer", ShowChart),
        new("AS offers", "items/as-offer", Layers),
        new("DRRS offers", "items/drrs-offer", Shield),
        new("Energy bids", "items/energy-bid", ShoppingCart),
        new("Upload", "upload", UploadFile),
        new("Receipts", "receipts", ReceiptLong),
    ]);

    private static MenuGroup Results => new("Results",
    [
        new("Awards", "awards", TaskAlt),
        new("Prices", "prices", Timeline),
        new("Statements", "statements", RequestQuote),
    ]);

    private static MenuGroup Desk => new("Market desk",
    [
        new("Postings", "postings", Campaign),
        new("Registry", "registry", Factory),
    ]);

    private static MenuGroup Reference => new("Reference",
    [
        new("Rules", "rules", Gavel),
        new("Rulebook", "rulebook", Tune),
    ]);
}

internal sealed record MenuGroup(string Title, IReadOnlyList<MenuLink> Links);

internal sealed record MenuLink(string Title, string Path, string Icon);
