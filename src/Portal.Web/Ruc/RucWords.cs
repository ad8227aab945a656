using Portal.Market.Ruc;

namespace Portal.Web.Ruc;

internal static class RucWords
{
    public static string Kind(RucInstructionKind kind) => kind == RucInstructionKind.Commitment ? "Commitment" : "DRRS deployment";

    public static string Hours(RucRecommendation recommended, OperatingDay day) => Hour.Runs(recommended.Hours.Select(each => each.Hour), day);
}
