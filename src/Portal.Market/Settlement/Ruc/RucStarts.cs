using Portal.Market.Postings;

namespace Portal.Market.Settlement.Ruc;

/// <summary>A start, or a train's move between configurations, that a block of RUC-Committed Hours asked for.</summary>
/// <param name="Instruction">The hour in which it falls.</param>
/// <param name="IsEligible">Null for want of telemetry or of the run's snapshot.</param>
/// <param name="From">The configuration that was already running.</param>
/// <param name="IsHot">It had run shortly before.</param>
internal sealed record RucStart(RucInstruction Instruction, bool? IsEligible, Resource? From, bool IsHot);

/// <summary>Which starts the RUC Guarantee includes (5.6.2).</summary>
internal sealed class RucStarts(RucPlant plant, DayRules rules)
{
    private static readonly Parameter LookBack = new(
        "ruc.start-window", "Time before a RUC start in which the breakers were open", 6, ParameterUnit.Hours, "5.6.2(2)(c)");
    private static readonly Parameter OpenFor = new("ruc.breakers-open", "Breakers open before a RUC start, at least", 5, ParameterUnit.Minutes, "5.6.2(2)(c)");
    private static readonly Parameter ClosedFor = new("ruc.breakers-closed", "Breakers closed after a RUC start, at least", 1, ParameterUnit.Minutes, "5.6.2(2)(d)");

    /// <summary>One start for the block, then one move for each change of configuration within it.</summary>
    public IEnumerable<RucStart> Of(IReadOnlyList<RucInstruction> block)
    {
        foreach (var (index, instruction) in block.Index())
        {
            var previous = plant.Commitment(instruction.At.Earlier().First())?.Resource;
            if (previous?.Name == instruction.Resource.Name)
                continue;
            if ((previous ?? plant.MovedFrom(instruction)) is { } running)
            {
                var hours = block.Skip(index).TakeWhile(each => each.Resource.Name == instruction.Resource.Name).Select(each => each.At);
                yield return new RucStart(instruction, AtLeast(rules[ClosedFor], MinutesOnLine([instruction.Resource], hours)), running, IsHot: true);
            }
            else
            {
                yield return Start(block);
            }
        }
    }

    /// <summary>True as soon as the minutes that are known suffice; null when the unknown ones could tip it.</summary>
    private static bool? AtLeast(decimal needed, IEnumerable<decimal?> minutes) => minutes.ToList() switch
    {
        var all when all.Sum() >= needed => true,
        var all when all.Contains(null) => null,
        _ => false,
    };

    private RucStart Start(IReadOnlyList<RucInstruction> block)
    {
        var window = block[0].At.Earlier().Take((int)rules[LookBack]).TakeWhile(at => plant.Instruction(at) is null && !plant.IsDamCommitted(at)).Reverse();
        var before = MinutesOnLine(plant.Configurations, window);
        var during = MinutesOnLine(plant.Configurations, block.Select(instruction => instruction.At));
        var offLine = before.ConvertAll(minutes => Telemetry.MinutesAnInterval - minutes);
        var afterOpening = before.Where((_, interval) => AtLeast(rules[OpenFor], offLine.Take(interval)) != false);

        bool? standsAlone = RucPlant.FirstSnapshot(block) is { } snapshot
            ? !Joins(block[0].At.Earlier(), snapshot) && !Joins(block[^1].At.Later(), snapshot)
            : null;
        var isEligible = standsAlone & AtLeast(rules[OpenFor], offLine) & AtLeast(rules[ClosedFor], afterOpening.Concat(during));
        return new RucStart(block[0], isEligible, From: null, IsHot: before.Exists(minutes => minutes > 0));
    }

    /// <summary>Whether the block touches hours that were QSE-committed or DRRS-deployed at the snapshot, (2)(a), or was later connected to them, (2)(b).</summary>
    private bool Joins(IEnumerable<MarketHour> side, MarketState snapshot)
    {
        foreach (var at in side)
        {
            var instruction = plant.Instruction(at);
            if (plant.QseCommitted(snapshot.Book, at) is not null || (instruction is { IsDeployment: true, Snapshot: { } earlier } && earlier.Now < snapshot.Now))
                return true;
            if (instruction is null && plant.QseCommitted(plant.Market.Book, at) is null)
                break;
        }

        return false;
    }

    private List<decimal?> MinutesOnLine(IReadOnlyList<Resource> configurations, IEnumerable<MarketHour> hours) =>
    [
        .. from at in hours
           let telemetry = configurations.Select(resource => plant.Market.Registry.ItemOf(Telemetry.Product, resource, at.Day))
           from minutes in IntervalSums.Of(plant.Market.Book, Telemetry.Product, telemetry, at)
           select minutes > Telemetry.MinutesAnInterval ? Telemetry.MinutesAnInterval : minutes,
    ];
}
