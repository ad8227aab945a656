using Portal.Market.Plans;
using Portal.Market.Postings;

namespace Portal.Market.Adequacy;

/// <summary>One Operating Day of the short-term adequacy report (3.2.3): the market's totals and each QSE's part, made in one pass over the COPs.</summary>
public sealed class AdequacyDay
{
    private readonly OperatingDay day;
    private readonly Dictionary<QseCode, decimal[][]> parts = [];

    /// <summary>Start times count from the market's present moment.</summary>
    public AdequacyDay(OperatingDay day, MarketState market)
    {
        this.day = day;
        var (plans, forecasts) = (ByResource(Cop.Product), ByResource(ResourceForecast.Product));
        var notice = day.Hours.Select(hour => (decimal)(day.StartOf(hour) - market.Now).TotalMinutes).ToList();
        foreach (var members in market.Registry.On(day).Resources.GroupBy(resource => (resource.Qse, Name: resource.Train ?? resource.Name)))
        {
            var plant = new PlannedPlant([.. members.Select(each => (each, plans.GetValueOrDefault((each.Qse, each.Name)), forecasts.GetValueOrDefault((each.Qse, each.Name))))]);
            var part = parts[members.Key.Qse] = parts.GetValueOrDefault(members.Key.Qse) ?? Nothing();
            foreach (var (index, hour) in day.Hours.Index())
                plant.AddTo(part[index], hour, notice[index]);
        }

        var demand = market.Book[new ItemId(LoadForecast.Product, QseCode.None, ItemKey.None, day)];
        Totals = [.. day.Hours.Select((hour, index) => new AdequacyHour(day, hour, Total(index), demand[hour]?.Number(LoadForecast.Mw)))];

        Dictionary<(QseCode, string), Item> ByResource(Product product) => market.Book.All(product, day).ToDictionary(item => (item.Id.Qse, item.Id.Key[0]));
    }

    /// <summary>What a change in the report can come from, beside the registry and the clock.</summary>
    public static IReadOnlyList<Product> Inputs => [Cop.Product, ResourceForecast.Product, LoadForecast.Product];

    public IReadOnlyList<AdequacyHour> Totals { get; }

    public IEnumerable<AdequacyHour> PartOf(QseCode qse) => day.Hours.Zip(parts.GetValueOrDefault(qse) ?? Nothing(), (hour, figures) => new AdequacyHour(day, hour, figures, null));

    private decimal[][] Nothing() => [.. day.Hours.Select(_ => new decimal[PlannedPlant.Figures])];

    private decimal[] Total(int hour) => [.. Enumerable.Range(0, PlannedPlant.Figures).Select(figure => parts.Values.Sum(part => part[hour][figure]))];
}
