using Microsoft.AspNetCore.Components;
using Portal.Application.Items;
using Portal.Web.Grid;
using Portal.Web.Shared;

namespace Portal.Web.Items;

public sealed partial class EditorPage
{
    private ItemEditor? editor;
    private HourlyGrid? grid;
    private IReadOnlyList<ItemKey> keys = [];
    private IReadOnlyList<ItemSummary> week = [];
    private IReadOnlyList<Draft> drafts = [];
    private Hour focused = new(1);
    private int leastGroups;
    private bool showAll;
    private bool copying;
    private GridRemark? remark;
    private Verdict? reviewed;
    private bool wasRejected;
    private long? receipt;

    [Inject]
    public required IServiceProvider Services { get; set; }

    [Inject]
    public required StandingItems Standing { get; set; }

    [Inject]
    public required SubmissionDesk Desk { get; set; }

    [Inject]
    public required Drafts Drafts { get; set; }

    protected override async Task Load()
    {
        var id = Id;
        if (editor?.Sheet.Id == id)
        {
            await editor.Refresh();
        }
        else
        {
            (editor, remark, reviewed, receipt, copying, leastGroups) = (null, null, null, null, false, 0);
            editor = await ItemEditor.Open(Services, Actor, id);
            editor.StatusChanged += () => InvokeAsync(StateHasChanged);
            focused = id.Day.Hours.FirstOrDefault(hour => editor.IsOpen(hour) && editor.Standing[hour] is not null, id.Day.Hours[0]);
        }

        week = await Standing.Summaries(Actor, id.Product, id.Qse, Week, id.Key);
        drafts = await Drafts.List(Actor, id.Qse);
        keys = [.. (await Standing.Keys(Actor, id.Product, id.Qse, [id.Day.Previous, id.Day])).Append(id.Key).Distinct()];
    }

    private ItemSummary? Summary(OperatingDay day) => week.FirstOrDefault(summary => summary.Id.Day == day);

    private (Tone, string) StateOn(OperatingDay day) =>
        ItemState.Of(Id with { Day = day }, Summary(day), day == Day ? editor is { HasChanges: true } : drafts.Any(draft => draft.Id == Id with { Day = day }));

    private Task Press(string action) => grid?.Press(action).AsTask() ?? Task.CompletedTask;

    private async Task Changed(GridRemark? said)
    {
        (remark, receipt) = (said, null);
        if (editor is not null)
            await editor.Changed();
    }

    private Task<bool> Edit(Func<Task> change)
    {
        (remark, receipt) = (null, null);
        return Attempt(change);
    }

    private Task<bool> Review(SentItem sent) => Attempt(async () =>
        (reviewed, wasRejected) = ((await Desk.Preview(Actor, new Submission(Channel.Browser, [sent]))).Verdicts[0], false));

    private Task<bool> Submit(SentItem sent) => Attempt(async () =>
    {
        var outcome = await Desk.Submit(Actor, new Submission(Channel.Browser, [sent]));
        wasRejected = outcome.Accepted == 0;
        (reviewed, receipt, remark) = wasRejected ? (outcome.Verdicts[0], null, remark) : ((Verdict?)null, outcome.Receipt, (GridRemark?)null);
        if (!wasRejected && editor is not null)
            await editor.Discard();
    });
}
