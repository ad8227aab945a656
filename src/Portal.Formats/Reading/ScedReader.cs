using Portal.Formats.Layouts;
using Portal.Formats.Spellings;
using Portal.Market.Files;
using Portal.Market.Offers;
using Portal.Market.Postings;
using Portal.Market.PriceAdders;
using static Portal.Market.PriceAdders.ScedField;

namespace Portal.Formats.Reading;

/// <summary>Reads the table of one Real-Time interval.</summary>
internal sealed class ScedReader(HeadedTable table, Registry registry, FindingLog findings)
{
    private static readonly string[] Singles = [ScedLayout.Gtbd, ScedLayout.Plan, ScedLayout.ReserveAdder];
    private static readonly Heading[] Entries = [.. Singles, ScedLayout.Resource, ScedLayout.Configuration, .. ActionKind.All.Select(kind => kind.Code)];

    private readonly DateSpelling dates = new(table.Rows.Select(row => row[table.Header.Find(Heading.Date)]), table.IsAmerican);
    private readonly NumberSpelling numbers = table.NumbersIn(ScedLayout.Figures.Select(field => ScedLayout.Columns[field]));
    private readonly HourSpelling hours = new(new HashSet<OperatingDay>(), isErcots: false);
    private readonly HashSet<string> seen = [];
    private readonly List<ScedResource> resources = [];
    private readonly List<DemandAction> actions = [];
    private readonly Dictionary<string, (QseConfiguration Planned, ScedRow Row)> configurations = [];

    private RealTimeInterval? interval;
    private Dictionary<Service, decimal> plan = [];
    private decimal? gtbd;
    private decimal reserveAdder;

    /// <summary>Null when no row says which interval it is.</summary>
    public ScedCase? Read()
    {
        findings.AddRange(table.Findings);
        foreach (var cells in table.Rows)
        {
            var row = new ScedRow(table, cells, numbers, findings);
            if (table.Overflow(cells) is { } overflow)
            {
                findings.Add(overflow);
                continue;
            }

            ReadInterval(row);
            ReadEntry(row);
        }

        foreach (var (name, (_, row)) in configurations.Where(each => !resources.Exists(resource => resource.Name == each.Key)))
            row.Refuse(ScedRules.Registered.Error($"{name} has no {ScedLayout.Resource} row.", "Name the configuration that RUC instructed."), Heading.Resource);
        return interval is null ? null : new ScedCase(interval, gtbd)
        {
            Resources = resources.ConvertAll(resource => configurations.TryGetValue(resource.Name, out var from) ? resource with { MovedFrom = from.Planned } : resource),
            Actions = actions,
            Plan = plan,
            ReserveAdder = reserveAdder,
        };
    }

    private static Dictionary<Service, decimal> ServiceMw(ScedRow row) =>
        RealTimeClearingPrices.Services.ToDictionary(service => service, service => row.Amount(MwOf(service)) ?? 0);

    private static List<CurvePoint> Curve(ScedRow row)
    {
        var count = Enumerable.Range(1, CurvePoints).LastOrDefault(point => row.Text(MwOf(point)).Length + row.Text(PriceOf(point)).Length > 0);
        var curve = new List<CurvePoint>();
        for (var point = 1; point <= count; point++)
        {
            foreach (var field in new[] { MwOf(point), PriceOf(point) })
                row.Require(field, $"the curve runs to point {count}");
            curve.Add(new CurvePoint(row.Signed(MwOf(point)) ?? 0, row.Signed(PriceOf(point)) ?? 0));
        }

        return curve;
    }

    private static OutOfMarket? DeploymentOf(ScedRow row)
    {
        var text = row.Text(Deployment);
        foreach (var (code, cause) in ScedLayout.Deployments)
        {
            if (Heading.Fold(text) == code || Heading.Fold(text) == Heading.Fold(cause.Title()))
                return cause;
        }

        if (text.Length > 0)
        {
            var fix = $"Use {Say.Either(ScedLayout.Deployments.Keys)}, or leave it blank. A RUC commitment is the status {ScedResource.OnRuc}.";
            row.Refuse(FileRules.Value.Error($"{Say.Quoted(text)} is not a kind of deployment.", fix), Deployment);
        }

        return null;
    }

    /// <summary>A row may leave out the time once an earlier row has given it.</summary>
    private void ReadInterval(ScedRow row)
    {
        if (interval is not null && row[Heading.Date].Length + row[Heading.HourEnding].Length + row[Heading.Interval].Length == 0)
            return;

        var (day, dateFault) = dates.Read(row[Heading.Date]);
        var (hour, hourFault) = day is { } known ? hours.Read(row[Heading.HourEnding], row[Heading.Repeated], known) : default;
        var number = numbers.Read(row[Heading.Interval]).Number;
        if (day is not { } date || hour is not { } ending)
        {
            if ((dateFault ?? hourFault) is { } fault)
                row.Refuse(fault, dateFault is null ? Heading.HourEnding : Heading.Date);
        }
        else if (!date.Has(ending))
        {
            row.Refuse(FileRules.HourEnding.Error($"{date} has no hour ending {ending}.", "Use an hour of that day."), Heading.HourEnding);
        }
        else if (number is not (1 or 2 or 3 or 4))
        {
            row.Refuse(FileRules.Value.Error($"{Say.Quoted(row[Heading.Interval])} is not an interval of the hour.", "Use 1 to 4."), Heading.Interval);
        }
        else if (new RealTimeInterval(date, ending, (int)number) is var own && own != (interval ??= own))
        {
            var differs = own.Day != interval.Day ? Heading.Date : own.Hour != interval.Hour ? Heading.HourEnding : Heading.Interval;
            row.Refuse(ScedRules.Complete.Error($"The row is of {own}, and those above are of {interval}.", "Send one interval in a file."), differs);
        }
    }

    private void ReadEntry(ScedRow row)
    {
        var text = row.Text(Entry);
        if (Array.Find(Entries, each => each.Spellings.Contains(Heading.Fold(text)))?.Name is not { } entry)
        {
            var fix = NearestName.To(text, Entries) is { } nearest ? $"If it means {nearest}, rename it." : $"Use {Say.Either(Entries.Select(each => each.Name))}.";
            row.Refuse(FileRules.Value.Error(text.Length == 0 ? "The entry is blank." : $"{Say.Quoted(text)} is not a kind of entry.", fix), Entry);
            return;
        }

        if (Singles.Contains(entry) && !seen.Add(entry))
            row.Refuse(FileRules.Conflict.Error($"The file has more than one {entry} row.", "Keep one of the rows."), Entry);
        switch (entry)
        {
            case ScedLayout.Gtbd:
                row.Require(Mw, "it is the demand to be dispatched");
                gtbd = row.Amount(Mw);
                break;
            case ScedLayout.Plan:
                plan = ServiceMw(row);
                break;
            case ScedLayout.ReserveAdder:
                reserveAdder = row.Amount(Price) ?? 0;
                break;
            case ScedLayout.Resource:
                ReadResource(row);
                break;
            case ScedLayout.Configuration:
                ReadConfiguration(row);
                break;
            default:
                ReadAction(row, ActionKind.Of(entry));
                break;
        }

        row.RefuseWhatWasNotAsked(entry);
    }

    /// <summary>A row with no MW is the template's, and was not filled in.</summary>
    private void ReadAction(ScedRow row, ActionKind kind)
    {
        var (instructed, recalled) = (kind.IsLoadResource ? row.Amount(SinceInstruction) : null, kind.Restores ? row.Amount(SinceRecall) : null);
        if ((instructed ?? recalled) is not null)
            row.Require(Mw, "the row has minutes");
        if (row.Amount(Mw) is { } mw)
            actions.Add(new DemandAction(kind.Code, mw) { MinutesSinceInstruction = instructed, MinutesSinceRecall = recalled, Line = row.Line });
    }

    private void ReadConfiguration(ScedRow row)
    {
        row.Require(Hsl, "it is the COP HSL of the configuration that the QSE had committed");
        var planned = new QseConfiguration(row.Amount(Hsl) ?? 0, ServiceMw(row));
        if (Named(row) is { } resource && !configurations.TryAdd(resource.Name, (planned, row)))
            row.Refuse(FileRules.Conflict.Error($"{resource.Name} has more than one {ScedLayout.Configuration} row.", "Keep one of the rows."), Heading.Resource);
    }

    private void ReadResource(ScedRow row)
    {
        foreach (var field in new[] { Status, Lsl, Hsl })
            row.Require(field, "every Resource has one");
        var registered = Named(row);
        var resource = new ScedResource(
            registered?.Qse ?? default, registered?.Name ?? "", registered?.Kind ?? default, row.Text(Status).ToUpperInvariant(), row.Signed(Lsl) ?? 0, row.Amount(Hsl) ?? 0)
        {
            Output = row.Signed(Mw) ?? 0,
            RampUp = row.Amount(RampUp),
            RampDown = row.Amount(RampDown),
            Deployment = DeploymentOf(row),
            Curve = Curve(row),
            Services = ServiceMw(row).Select(each => KeyValuePair.Create(each.Key, new ServiceOffer(each.Value, row.Signed(PriceOf(each.Key)) ?? 0)))
                .Where(offer => offer.Value.Mw > 0).ToDictionary(),
            Line = row.Line,
        };
        if (registered is null)
            return;
        if (resource.IsDispatched)
            row.Require(Mw, "an on-line Resource ramps from its output");
        resources.Add(resource);
    }

    private Resource? Named(ScedRow row)
    {
        var name = KeyColumn.Resource.Normalise(row.Text(Heading.Resource.Name));
        var resource = interval is null ? registry.HistoryOf(name).LastOrDefault() : registry.On(interval.Day).Find(name);
        if (resource is null)
            row.Refuse(ScedRules.Registered.Error(name.Length == 0 ? "No Resource is named." : $"{Say.Quoted(name)} is not registered.", "Use its name in the registry."), Heading.Resource);
        return resource;
    }
}
