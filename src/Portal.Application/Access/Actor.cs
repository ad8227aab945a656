namespace Portal.Application.Access;

public enum Role
{
    QseViewer,
    QseSubmitter,
    QseAdministrator,
    MarketStaff,
    PortalAdministrator,

    /// <summary>The command line and the portal's own timeline. No account has it.</summary>
    Operator,
}

/// <summary>Who is asking. Every use case takes one and checks it; a hidden button is not access control.</summary>
public sealed record Actor(string Name, Role Role, QseCode Qse = default)
{
    public static readonly Actor Operator = new("Portal", Role.Operator);

    /// <summary>The account's ID, which outlives a change of name. Null for the operator.</summary>
    public string? UserId { get; init; }

    /// <summary>How the actor reaches the portal, for a receipt that a use case makes on its behalf.</summary>
    public Items.Channel Channel { get; init; }

    /// <summary>The request being served, when it was stamped before its write: see <see cref="Received.From"/>.</summary>
    internal Received? Request { get; init; }

    /// <summary>What the user's own things, such as drafts, are kept under.</summary>
    internal string Key => UserId ?? Name;

    public bool IsStaff => Role is Role.MarketStaff or Role.Operator;

    public bool IsQseUser => Role is Role.QseViewer or Role.QseSubmitter or Role.QseAdministrator;

    /// <summary>What belongs to no QSE is public to everyone signed in.</summary>
    public bool CanRead(QseCode owner) => owner.IsNone || IsStaff || (IsQseUser && Qse == owner);

    public bool CanSubmitFor(QseCode qse) => Role == Role.Operator || (Role is Role.QseSubmitter or Role.QseAdministrator && Qse == qse);

    public bool CanSend(Product product, QseCode qse) => product.IsPosting ? IsStaff : CanSubmitFor(qse);

    public void MustRead(QseCode owner) => Must(CanRead(owner), "You cannot see another QSE's data.");

    public void MustSubmitFor(QseCode qse) => Must(CanSubmitFor(qse), "Only a submitter or an administrator of the QSE can do this.");

    public void MustBeStaff() => Must(IsStaff, "Only market staff can do this.");

    public static void Must(bool allowed, string otherwise)
    {
        if (!allowed)
            throw new NotAllowedException(otherwise);
    }
}

public static class RoleNames
{
    public static string Title(this Role role) => role switch
    {
        Role.QseViewer => "QSE viewer",
        Role.QseSubmitter => "QSE submitter",
        Role.QseAdministrator => "QSE administrator",
        Role.MarketStaff => "Market staff",
        Role.PortalAdministrator => "Portal administrator",
        _ => "Operator",
    };
}
