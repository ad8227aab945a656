namespace Portal.Web.Accounts;

/// <summary>Registered by <c>demo</c> alone. Without it the one-click form is never rendered, so there is no handler to post to.</summary>
internal sealed class DemoMode;
