using Portal.Application.Timeline;

namespace Portal.Application.Postings;

/// <summary>At 06:00 Day-Ahead each QSE learns its share of the AS Plan (4.2.1.2).</summary>
[UseCase]
internal sealed class AdvisoryObligationsStep(ObligationPoster poster) : TimelineStep
{
    public override string Name => "advisory-obligations";

    public override string Title => "Advisory obligations";

    public override IEnumerable<Instant> Due(DayRules rules) => [rules.Deadlines.ObligationsPosted];

    public override Task<string> Run(Change change, DayRules rules, Instant due) => poster.Post(change, rules.Day);
}
