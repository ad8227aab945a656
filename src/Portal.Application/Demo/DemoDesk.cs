using Portal.Application.Items;

namespace Portal.Application.Demo;

/// <summary>Submits for a scene, and stops the seed when the rules answer otherwise than the scene meant.</summary>
[UseCase]
internal sealed class DemoDesk(SubmissionDesk desk, MarketReader markets)
{
    /// <summary>Once the demo is open, what a visitor has already sent is left as it is.</summary>
    public async Task Accept(Actor actor, IEnumerable<SentItem> items)
    {
        var batch = await markets.Read(market => items
            .Where(item => item.Rows.Count > 0 && (market.Now <= DemoMarket.Opening || !item.Rows.Any(row => market.Book[item.Id][row.Hour] is not null)))
            .ToList());
        if (batch.Count == 0)
            return;
        var outcome = await desk.Submit(actor, new Submission(Channel.Browser, batch));
        if (outcome.Findings.FirstOrDefault(finding => finding.IsError) is { } error)
            throw new InvalidOperationException($"The demo's {error.Key} for {error.Day}, hour {error.Hour}, was rejected by {error.Rule}: {error.Message}");
    }

    public async Task Reject(Actor actor, SentItem item, string rule)
    {
        var outcome = await desk.Submit(actor, new Submission(Channel.Browser, [item]));
        if (!outcome.Findings.Any(finding => finding.IsError && finding.Rule == rule))
            throw new InvalidOperationException($"The demo's {item.Id} was meant to be rejected by {rule}.");
    }
}
