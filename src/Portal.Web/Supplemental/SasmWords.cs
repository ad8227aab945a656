using Portal.Market.Supplemental;

namespace Portal.Web.Supplemental;

internal static class SasmWords
{
    public static string Title(this SasmReason reason) => reason switch
    {
        SasmReason.Increase => "Increased need",
        SasmReason.Undeliverable => "Replacement of undeliverable AS",
        _ => "Replacement after a failure to provide",
    };
}
