using Portal.Market.DayAhead;
using Portal.Market.Offers;
using Portal.Market.Plans;
using Portal.Market.Postings;
using Portal.Market.Trades;

namespace Portal.Market.Supplemental;

/// <summary>What each Resource can still sell in a SASM. Its COP says whether it runs: a SASM starts nothing.</summary>
internal sealed class SasmUnits(Sasm sasm, MarketState market)
{
    private static readonly Qualification[] Qualifications = [.. Enum.GetValues<Qualification>().Where(each => each != Qualification.Drrs)];

    private readonly Book atClose = market.Before(sasm.Closes).Book.ActiveAt(sasm.Closes);
    private readonly HashSet<Hour> hours = [.. sasm.Needs.Select(need => need.Hour)];
    private readonly ILookup<string, Item> sasmAwards = market.Book.All(SasmAwards.Product, sasm.Day).ToLookup(item => item.Id.Key[0]);

    /// <summary>Before RTC+B storage plans as a generator.</summary>
    public DamUnit Of(Resource resource)
    {
        var offers = new ResourceOffers(resource, sasm.Day, atClose);
        var kind = resource.Kind == ResourceKind.Storage ? ResourceKind.Generation : resource.Kind;
        return new DamUnit(resource.Qse, resource.Name, kind, resource.SettlementPoint ?? "", [.. sasm.Day.Hours.Select(hour => Offered(resource, offers, hour))])
        {
            Train = resource.Train,
        };
    }

    /// <summary>An offer's MW include those already awarded, which are taken to be its cheapest.</summary>
    private static List<ReserveBlock> Unsold(List<ReserveBlock> blocks, IEnumerable<(Reserve Reserve, decimal Mw)> awarded)
    {
        foreach (var (reserve, mw) in awarded)
        {
            var left = mw;
            foreach (var (index, block) in blocks.Index().Where(each => each.Item.Prices.ContainsKey(reserve)).OrderBy(each => each.Item.Prices[reserve]).ToList())
            {
                var taken = Math.Min(left, block.Mw);
                left -= taken;
                blocks[index] = block with { Mw = block.IsFixed && taken > 0 ? 0 : block.Mw - taken };
            }
        }

        return blocks.FindAll(block => block.Mw > 0);
    }

    private UnitHour? Offered(Resource resource, ResourceOffers offers, Hour hour)
    {
        if (!hours.Contains(hour)
            || CopHour.Of(offers.Plan, hour)?.WithinRating(resource) is not { Status: { IsAvailable: true } status, Room: { } room } plan
            || (status.IsOffLine && IsTrainInUse(resource, hour)))
        {
            return null;
        }

        var state = status.IsOnLine ? BlockState.OnLine : BlockState.OffLine;
        var awarded = Qualifications.ToDictionary(each => each, each => Awarded(resource, each, hour));
        var blocks = Unsold([.. offers.Blocks(hour).Where(block => block.State == state)], awarded.Select(each => (each.Key.ToReserve(resource.Kind), each.Value)));

        // The COP may show more than the awards, for what was self-arranged or traded, or not show them yet.
        var held = awarded.ToDictionary(each => each.Key, each => Math.Max(each.Value, plan[each.Key]));
        var spare = room - held.Values.Sum();
        return blocks.Count == 0 || spare <= 0 ? null : new UnitHour(status.IsOnLine ? Commitment.Self : Commitment.Off, 0, spare)
        {
            Blocks = blocks,
            Capabilities = ReserveCapabilities.Of(resource, plan, sasm.Rules)
                .ToDictionary(limit => limit.Key, limit => Math.Max(limit.Value - held.GetValueOrDefault(limit.Key.ToQualification()), 0)),
        };
    }

    /// <summary>Whether another configuration runs, or already holds reserves.</summary>
    private bool IsTrainInUse(Resource resource, Hour hour) => resource.Train is not null && market.Registry.On(sasm.Day).TrainOf(resource).Any(other =>
        other.Name != resource.Name
        && CopHour.Of(atClose[new ItemId(Cop.Product, other.Qse, other.Name, sasm.Day)], hour) is { } plan
        && (plan.Status is { IsOnLine: true } || Array.Exists(Qualifications, each => plan[each] > 0 || Awarded(other, each, hour) > 0)));

    private decimal Awarded(Resource resource, Qualification qualification, Hour hour)
    {
        var dam = market.Book[new ItemId(ResourceAwards.Product, resource.Qse, resource.Name, sasm.Day)][hour];
        return (dam?.Number(ResourceAwards.Services[qualification]) ?? 0)
            + (qualification == Qualification.Ecrs ? dam?.Number(ResourceAwards.ManualEcrs) ?? 0 : 0)
            + sasmAwards[resource.Name].Sum(item => item[hour]?.Number(SasmAwards.Mw[AsType.Provided(qualification, resource)]) ?? 0);
    }
}
