using Portal.Clearing.Ruc;
using Portal.Market.Plans;
using Portal.Market.Postings;
using Portal.Market.Ruc;
using Portal.Tests.Rules;

namespace Portal.Tests.Ruc.Study;

/// <summary>The snapshot is at 14:30 Day-Ahead. Unless a test says otherwise, UNIT is on-line all day for 0 to 500 MW, and others are off-line for 20 to 100.</summary>
public abstract class StudyCases : RuleCases
{
    protected static readonly int[] AllDay = [.. Enumerable.Range(1, 24)];

    protected StudyCases()
    {
        DayAheadTime = new LocalTime(14, 30);
        Unit = Turbine with { MaxMw = 500 };
        Plan("UNIT", "ON", 0, 500);
    }

    protected RucCase Case(int firstHour = 1) => RucCases.Of(Market, Day, new Hour(firstHour));

    protected RucStudy Study(int firstHour = 1) => RucClearing.Study(Case(firstHour));

    /// <summary>Each recommendation as "A 18-19 Commitment 2400".</summary>
    protected static string[] Told(RucStudy study) =>
        [.. study.Recommendations.Select(each => $"{each.Resource} {each.FirstHour}-{each.LastHour} {each.Kind} {Say.Plain(each.Cost)}")];

    protected static Column Holds(Qualification service) => Cop.Services[service];

    /// <summary>A unit with verifiable costs that takes two hours to start.</summary>
    protected void Add(string name, decimal start, decimal minEnergy, Func<Resource, Resource> change = null)
    {
        var unit = Turbine with { Name = name, VerifiableStartupCost = start, VerifiableMinEnergyCost = minEnergy, ColdStartMinutes = 120 };
        Others.Add(change is null ? unit : change(unit));
        Plan(name, "OFF", 20, 100);
    }

    protected void Plan(string name, string status, decimal lsl, decimal hsl, params (Column, Cell)[] values) =>
        Set(Cop.Product, name, AllDay, [(Cop.Status, status), (Cop.Lsl, lsl), (Cop.Hsl, hsl), .. values]);

    /// <summary>These hours have this load, and those not yet given have 300 MW.</summary>
    protected void Load(decimal mw, params int[] hours)
    {
        if (!Market.Book.All(LoadForecast.Product, Day).Any())
            Set(LoadForecast.Product, ItemKey.None, AllDay, (LoadForecast.Mw, 300));
        Set(LoadForecast.Product, ItemKey.None, hours, (LoadForecast.Mw, mw));
    }

    protected void Require(Service service, decimal mw) => Set(AsPlan.Product, ItemKey.None, [18], (AsPlan.Mw[service], mw));

    /// <summary>Changes some cells of some hours, and keeps the rest of the item.</summary>
    protected void Set(Product product, ItemKey key, int[] hours, params (Column, Cell)[] values)
    {
        var item = Market.Book[Sent(product, key).Id];
        Stand(new SentItem(item.Id, item.With(hours.Select(hour => (item[new Hour(hour)] ?? product.Row(new Hour(hour))).With(values))).Rows));
    }
}
