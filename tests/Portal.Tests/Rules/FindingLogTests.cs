namespace Portal.Tests.Rules;

public sealed class FindingLogTests
{
    private static readonly Rule Date = new("a.date", Rule.PortalsOwn, "");
    private static readonly Rule Other = new("a.other", Rule.PortalsOwn, "");

    [Theory]
    [InlineData(1_000)]
    [InlineData(1_001)]
    public void Findings_within_the_quota_are_left_as_they_are(int count) => Assert.Equal(Errors(count), FindingLog.Group(Errors(count)));

    [Fact]
    public void The_first_finding_beyond_the_quota_counts_those_after_it()
    {
        var grouped = FindingLog.Group(Errors(1_002));

        Assert.Equal(Errors(1_000), grouped[..^1]);
        Assert.Equal((1_001, 1, "Bad. And 1 more under this rule, not listed."), (grouped[^1].Line, grouped[^1].More, grouped[^1].Message));
    }

    [Fact]
    public void Groups_of_groups_keep_their_count_and_say_it_once()
    {
        var once = FindingLog.Group(Errors(3_000));

        var twice = FindingLog.Group([.. once, .. once]);

        Assert.Equal((1_001, 6_000), (twice.Count, twice.Sum(finding => finding.Count)));
        Assert.Equal("Bad. And 4,999 more under this rule, not listed.", twice[^1].Message);
    }

    [Fact]
    public void A_log_whose_quota_others_used_up_still_keeps_each_rule_and_severity()
    {
        var quota = new FindingQuota();
        Finding[] kinds = [Date.Warning("Odd.", ""), Date.Error("Bad.", ""), Other.Error("Worse.", "")];
        FindingLog.Group(kinds.SelectMany(kind => Enumerable.Repeat(kind, 2_000)), quota);

        Assert.Equal(kinds, FindingLog.Group(kinds, quota));
    }

    [Fact]
    public void An_error_that_is_only_counted_is_never_made()
    {
        var (log, made) = (new FindingLog(), 0);

        for (var line = 0; line < 5_000; line++)
            log.AddError(Date, rule => rule.Error($"{++made}", ""));

        Assert.Equal((1_001, 5_000), (made, log.ToList().Sum(finding => finding.Count)));
    }

    private static List<Finding> Errors(int count) =>
        [.. Enumerable.Range(1, count).Select(line => Date.Error("Bad.", "") with { Line = line })];
}
