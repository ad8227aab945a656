namespace Portal.Market.Rules;

/// <summary>
/// One requirement, with its citation. Declare one as a static field beside its check; <see cref="All"/> finds it
/// for the rules page. An ID never changes once released: scripts match on it.
/// </summary>
public sealed record Rule(string Id, Citation Citation, string Summary)
{
    /// <summary>The section of a rule that is the portal's own, such as one about the shape of a file.</summary>
    public const string PortalsOwn = "Portal";

    private static readonly Lazy<IReadOnlyList<Rule>> Catalogue = new(() => [.. Declared.Fields<Rule>().OrderBy(rule => rule.Id, StringComparer.Ordinal)]);

    public static IReadOnlyList<Rule> All => Catalogue.Value;

    /// <summary>Today's number. People are shown <see cref="Citation"/>'s number for their day.</summary>
    public string Section => Citation.Section;

    /// <summary>The revision that brought the rule in.</summary>
    public Revision Since { get; init; } = Revision.Base;

    /// <summary>The revision that ended it.</summary>
    public Revision? Until { get; init; }

    public bool AppliesUnder(DayRules rules) => rules.Has(Since) && !(Until is { } ended && rules.Has(ended));

    public Finding Error(string message, string fix) => Found(Severity.Error, message, fix);

    public Finding Warning(string message, string fix) => Found(Severity.Warning, message, fix);

    /// <summary>The rule needs a fact that the portal lacks.</summary>
    public Finding NotChecked(string message, string fix) => Found(Severity.NotChecked, message, fix);

    private Finding Found(Severity severity, string message, string fix) =>
        new(severity, Id, Section, message, fix) { Citation = Citation.Varies ? Citation : null };
}
