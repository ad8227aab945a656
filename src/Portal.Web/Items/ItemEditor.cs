using Portal.Application.Items;
using Portal.Application.Registration;
using Portal.Market.Plans;
using Portal.Web.Grid;

namespace Portal.Web.Items;

/// <summary>One user's edit of one item: its sheet, the draft that keeps it, and what the rules say of it.</summary>
internal sealed class ItemEditor(Actor actor, StandingItems items, SubmissionDesk desk, Drafts drafts, History history, Registrar registrar, ReferenceData reference, IClock clock, ItemId id)
{
    private IReadOnlyList<Finding> standingFindings = [];
    private bool isUnchecked;
    private int checks;

    /// <summary>Raised when a save has ended, which is after the change that began it was shown.</summary>
    public event Action? StatusChanged;

    public Sheet Sheet { get; private set; } = new(new Item(id, []), []);

    public Item Standing { get; private set; } = new(id, []);

    public DayRules Rules { get; private set; } = new Rulebook().For(id.Day);

    public Resource? Resource { get; private set; }

    /// <summary>The Resource's COP, for a picture to draw its limits.</summary>
    public Item? Plan { get; private set; }

    public IReadOnlyList<Reference> References { get; private set; } = [];

    public IReadOnlyList<Finding> Findings { get; private set; } = [];

    public bool HasChanges => Sheet.ChangedRows.Count > 0;

    public bool IsSaved => Keeper.IsSaved;

    public bool IsStale => Sheet.Basis.Version != Standing.Version;

    public string Status =>
        HasChanges ? $"{Say.Count(Sheet.ChangedRows.Count, "hour")} changed, not submitted. {(isUnchecked ? "Not checked yet. " : null)}{Keeper.Status}"
        : Standing.Version == 0 ? "Nothing has been accepted for this day."
        : $"Version {Standing.Version} stands.";

    public string? Deadline => id.Product.NextDeadline(Rules, clock.GetCurrentInstant()) switch
    {
        null => id.Product.IsPosting ? null : "Every hour is closed",
        { } at when id.Product.EntersDam && at == Rules.Deadlines.DamCloses => $"The DAM closes {at.ToMinute()}",
        { } at => $"Closing {at.ToMinute()}: hour {Hour.Runs(id.Day.Hours.Where(hour => id.Product.Closes(Rules, hour) == at), id.Day)}",
    };

    private DraftKeeper Keeper => field ??= new DraftKeeper(drafts, actor, id, AfterSave);

    public static async Task<ItemEditor> Open(IServiceProvider services, Actor actor, ItemId id)
    {
        var editor = ActivatorUtilities.CreateInstance<ItemEditor>(services, actor, id);
        await editor.Resume();
        return editor;
    }

    public bool IsOpen(Hour hour) => actor.CanSend(id.Product, id.Qse) && id.Product.IsOpen(Rules, hour, clock.GetCurrentInstant());

    /// <summary>Reads what stands again. With changes in hand, a newer version makes the edit stale instead of replacing it.</summary>
    public async Task Refresh()
    {
        Standing = await items.Find(actor, id);
        Rules = (await reference.Rulebook()).For(id.Day);
        Resource = (await registrar.Read(actor)).ResourceOf(id);
        Plan = Resource is null ? null : await items.Find(actor, new ItemId(Cop.Product, id.Qse, Resource.Name, id.Day));
        References = await ReadReferences();
        standingFindings = Standing.Rows.Count == 0 ? [] : await items.Review(actor, id);
        if (IsStale && (!HasChanges || Sheet.Current.ChangesTo(Standing).Count == 0))
            Sheet = new Sheet(Standing, []);
        await Check();
    }

    /// <summary>The findings do not wait for the draft's write.</summary>
    public Task Changed()
    {
        Keeper.Keep(Sheet.ChangedRows, Sheet.Basis.Version);
        return Check();
    }

    public Task Discard()
    {
        Sheet = new Sheet(Standing, []);
        Keeper.Keep([], 0);
        return Refresh();
    }

    public Task KeepOnTop()
    {
        Sheet.MoveOnto(Standing);
        return Changed();
    }

    public async Task CopyFrom(ItemId source)
    {
        var original = await items.Find(actor, source);
        if (original.Rows.Count == 0)
            throw new RefusedException($"Nothing stands for {source}, so there is nothing to copy.");
        await Take(original.MovedTo(id));
    }

    public async Task ReopenRejected()
    {
        if (await history.Versions(actor, id) is [var latest, ..])
            await Take(latest.Item);
    }

    private async Task<IReadOnlyList<Reference>> ReadReferences()
    {
        var sources = new Dictionary<ItemId, Item>();
        foreach (var source in id.Product.References.Select(column => column.SourceFor(id)).Distinct())
            sources[source] = await items.Find(actor, source);
        return [.. id.Product.References.Select(column => new Reference(column, sources[column.SourceFor(id)]))];
    }

    private Task Take(Item values)
    {
        Sheet.Set(id.Day.Hours.Where(IsOpen).Select(hour => values[hour] ?? id.Product.Row(hour)));
        return Changed();
    }

    private async Task Resume()
    {
        if (await drafts.Find(actor, id) is { } draft)
        {
            var basis = (await history.Versions(actor, id)).FirstOrDefault(version => version.Item.Version == draft.EditedVersion);
            Sheet = new Sheet(basis?.Item ?? new Item(id, []), draft.Rows);
        }

        await Refresh();
    }

    private async Task AfterSave()
    {
        if (isUnchecked)
            await Check();
        StatusChanged?.Invoke();
    }

    /// <summary>Changed hours are judged as a submission would be; the others keep what is said of the standing version.</summary>
    private async Task Check()
    {
        var (sent, number) = (Sheet.ToSent(), ++checks);
        if (sent.Rows.Count == 0)
        {
            (Findings, isUnchecked) = (standingFindings, false);
            return;
        }

        Outcome outcome;
        try
        {
            outcome = await desk.Preview(actor, new Submission(Channel.Browser, [sent]));
        }
        catch (DatabaseFaultException)
        {
            isUnchecked = true;
            return;
        }

        // A later check has begun, of later cells.
        if (number != checks)
            return;
        isUnchecked = false;
        var untouched = standingFindings.Where(finding => finding is { Hour: not null, Severity: not Severity.NotChecked } && !sent.Rows.Any(row => row.Hour == finding.Hour));
        Findings = [.. outcome.Findings.UnionBy(untouched, finding => (finding.Rule, finding.Hour, finding.Column, finding.Message)).OrderBy(finding => finding.Severity)];
    }
}
