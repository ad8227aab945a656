namespace Portal.Web.Accounts;

public enum ResetKind
{
    Password,
    Authenticator,
    Sessions,
}
