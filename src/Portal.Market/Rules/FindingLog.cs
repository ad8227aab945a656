namespace Portal.Market.Rules;

/// <summary>How many findings of each rule have been listed. Logs that share one are bounded as a whole.</summary>
public sealed class FindingQuota
{
    public const int PerRule = 1_000;

    private readonly Dictionary<(Severity, string), int> listed = [];

    internal bool Take((Severity, string) kind) => (listed[kind] = listed.GetValueOrDefault(kind) + 1) <= PerRule;
}

/// <summary>
/// Gathers findings in bounded room. Once the quota is used up, it keeps one more of each rule and severity, which says how many
/// others there were. So no rule that spoke goes unheard, and an error never gives way to warnings.
/// </summary>
/// <param name="quota">Shared with other logs.</param>
/// <param name="most">A limit on this log alone, over all rules.</param>
public sealed class FindingLog(FindingQuota quota, int most = int.MaxValue)
{
    private const int LongestName = 500;
    private const int LongestMessage = 2_000;

    private readonly List<Finding> listed = [];
    private OrderedDictionary<(Severity, string), (Finding First, int Count)>? rest;

    public FindingLog()
        : this(new FindingQuota())
    {
    }

    /// <summary>The findings, with what is beyond the quota grouped. Grouping them again keeps the counts.</summary>
    public static List<Finding> Group(IEnumerable<Finding> findings, FindingQuota? quota = null)
    {
        var log = new FindingLog(quota ?? new FindingQuota());
        log.AddRange(findings);
        return log.ToList();
    }

    public void Add(Finding finding) => Add(finding, static same => same);

    /// <summary>For a finding that takes work to place, which is spared when it is only counted.</summary>
    public void Add(Finding finding, Func<Finding, Finding> place) => Add((finding.Severity, finding.Rule), finding.Count, finding, place);

    /// <summary>For an error that takes work to word, which is spared when it is only counted.</summary>
    public void AddError(Rule rule, Func<Rule, Finding> make) => Add((Severity.Error, rule.Id), 1, rule, make);

    public void AddRange(IEnumerable<Finding> findings)
    {
        foreach (var finding in findings)
            Add(finding);
    }

    public List<Finding> ToList() =>
        rest is null ? [.. listed] : [.. listed, .. rest.Values.Select(group => group.First.Counting(group.Count))];

    /// <summary>A file's text is repeated in each finding on it, so its length would multiply.</summary>
    private static Finding Shortened(Finding finding)
    {
        var isLong = finding.Message.Length > LongestMessage
            || finding is { File.Length: > LongestName } or { Key.Length: > LongestName }
            || finding is { Field.Length: > LongestName } or { Value.Length: > LongestName };
        return !isLong ? finding : finding with
        {
            Message = finding.More is null ? Say.Shortened(finding.Message, LongestMessage) : finding.Message,
            File = Say.Shortened(finding.File, LongestName),
            Key = Say.Shortened(finding.Key, LongestName),
            Field = Say.Shortened(finding.Field, LongestName),
            Value = Say.Shortened(finding.Value, LongestName),
        };
    }

    private void Add<T>((Severity, string) kind, int count, T source, Func<T, Finding> make)
    {
        if (rest is not null && rest.TryGetValue(kind, out var group))
            rest[kind] = (group.First, group.Count + count);
        else if (listed.Count < most && quota.Take(kind))
            listed.Add(Shortened(make(source)));
        else
            (rest ??= [])[kind] = (Shortened(make(source)), count);
    }
}
