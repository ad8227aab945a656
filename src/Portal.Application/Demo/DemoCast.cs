namespace Portal.Application.Demo;

/// <summary>The demo's fictional QSEs and its accounts, which are roles and not people.</summary>
internal static class DemoCast
{
    public static readonly QseCode Pecan = new("QPECAN");
    public static readonly QseCode Caliche = new("QCALIC");
    public static readonly QseCode Bayou = new("QBAYOU");
    public static readonly QseCode Mesquite = new("QMESQT");
    public static readonly QseCode LiveOak = new("QLIVOK");
    public static readonly QseCode Juniper = new("QJUNIP");

    public static readonly IReadOnlyList<Qse> Qses =
    [
        new(Pecan, "Pecan Thermal Power"),
        new(Caliche, "Caliche Storage and Load"),
        new(Bayou, "Bayou Retail Energy"),
        new(Mesquite, "Mesquite Wind and Solar"),
        new(LiveOak, "Live Oak Generation"),
        new(Juniper, "Juniper Municipal Utility"),
    ];

    public static readonly Actor Staff = new("Market staff", Role.MarketStaff) { UserId = "staff" };

    /// <summary>For work that needs a second pair of eyes.</summary>
    public static readonly Actor SecondStaff = new("Market staff 2", Role.MarketStaff) { UserId = "staff-2" };

    public static readonly IReadOnlyList<Actor> Accounts =
    [
        Submitter(Pecan),
        Member(Pecan, Role.QseViewer, "viewer"),
        Member(Pecan, Role.QseAdministrator, "administrator"),
        .. Qses.Where(qse => qse.Code != Pecan).Select(qse => Submitter(qse.Code)),
        Staff,
        SecondStaff,
        new("Portal administrator", Role.PortalAdministrator) { UserId = "administrator" },
    ];

    public static Actor Submitter(QseCode qse) => Member(qse, Role.QseSubmitter, "submitter");

    private static Actor Member(QseCode qse, Role role, string job) => new($"{qse} {job}", role, qse) { UserId = $"{qse}-{job}".ToLowerInvariant() };
}
