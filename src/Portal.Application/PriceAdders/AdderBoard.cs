using Portal.Market.PriceAdders;

namespace Portal.Application.PriceAdders;

public enum AdderState
{
    Unpublished,
    Published,
    Replaced,
}

/// <summary>A run's adders, energy first. One that is not from telemetry rests on the portal's plans and offers.</summary>
public sealed record AdderSummary(long Number, RealTimeInterval Interval, AdderState State, Instant RanAt, bool IsFromTelemetry, IReadOnlyList<PriceAdder> Adders)
{
    public decimal? Of(Service? service) => Adders.FirstOrDefault(adder => adder.Service == service)?.Value;
}

/// <summary>A run in full, with only the Resources that the reader may see. Who ran it, and from which file, is for staff.</summary>
public sealed record AdderRun(AdderSummary Summary, AdderResult Result, Instant? PublishedAt, string? RanBy, string? FileName);

/// <summary>Staff see every run. Everyone else sees those that were published, and in them their own Resources.</summary>
[UseCase]
public sealed class AdderBoard(Store store)
{
    public static bool Concerns(Signal signal) => signal.Topic == AdderRecord.Topic;

    public Task<Page<AdderSummary>> List(Actor actor, PageRequest page) => store.Read(async db =>
    {
        var runs = page.Matching(AdderRecord.SeenBy(actor, db), run => run.Label).OrderByDescending(run => run.Start).ThenByDescending(run => run.Id);
        var found = await page.Of(runs.Select(run => new Line(run.Id, run.Start, run.PublishedAt, run.IsReplaced, run.RanAt, run.FileName, run.Adders)));
        return new Page<AdderSummary>([.. found.Items.Select(line => line.ToSummary())], found.Total);
    });

    public Task<AdderRun> Find(Actor actor, long number) => store.Read(async db =>
    {
        var run = await AdderRecord.Find(actor, db, number);
        var result = StoredJson.Read<AdderResult>(run.Result);
        return new AdderRun(
            new Line(run.Id, run.Start, run.PublishedAt, run.IsReplaced, run.RanAt, run.FileName, run.Adders).ToSummary(),
            result with { Resources = [.. result.Resources.Where(resource => actor.CanRead(resource.Qse))] },
            run.PublishedAt,
            actor.IsStaff ? run.RanBy : null,
            actor.IsStaff ? run.FileName : null);
    });

    private sealed record Line(long Id, Instant Start, Instant? PublishedAt, bool IsReplaced, Instant RanAt, string? FileName, string Adders)
    {
        public AdderSummary ToSummary() => new(
            Id,
            RealTimeInterval.Of(Start),
            IsReplaced ? AdderState.Replaced : PublishedAt is null ? AdderState.Unpublished : AdderState.Published,
            RanAt,
            FileName is not null,
            StoredJson.Read<List<PriceAdder>>(Adders));
    }
}
