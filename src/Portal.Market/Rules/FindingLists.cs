namespace Portal.Market.Rules;

internal static class FindingLists
{
    /// <summary>For what is true of a whole item though it is noticed hour by hour, such as a fact that is not registered.</summary>
    public static void AddOnce(this List<Finding> findings, Finding finding)
    {
        if (!findings.Contains(finding))
            findings.Add(finding);
    }
}
