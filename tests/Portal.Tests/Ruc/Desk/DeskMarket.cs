using Portal.Application.Access;
using Portal.Application.Notices;
using Portal.Application.Ruc;
using Portal.Application.Storage;
using Portal.Market.Plans;
using Portal.Market.Postings;
using Portal.Tests.Settlement.Ruc;

namespace Portal.Tests.Ruc.Desk;

/// <summary>
/// QCALIC runs 150 MW all day. Load is 100 MW, and 200 in hours 18 and 19, which need one of QPECAN's idle turbines.
/// At 40 MW for those two hours GT1 costs 2,000 + 80 × 30 = $4,400, and GT2 costs 5,000 + 80 × 45 = $8,600.
/// </summary>
public abstract class DeskMarket : RucMarket
{
    protected const string Dear = "PECAN_GT2";

    protected static readonly Instant Noon = Day.At(new LocalTime(12, 0));

    protected RucDesk Desk => Use<RucDesk>();

    protected RucInstructions Instructions => Use<RucInstructions>();

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        await Register(Costing(Unit, 2_000, 30), Costing(Dear, 5_000, 45));
        await Plan("OFF", AllDay, Dear);
        await Accept(CalicheSubmitter, Sent(Cop.Product, Caliche, "CALIC_GT1", AllDay, (Cop.Status, "ON"), (Cop.Hsl, 150), (Cop.Lsl, 20)));
        await Forecast(100, AllDay);
        await Forecast(200, Evening);
    }

    protected Task Forecast(decimal mw, int[] hours) => Accept(Staff, Sent(LoadForecast.Product, QseCode.None, ItemKey.None, hours, (LoadForecast.Mw, mw)));

    protected Task<int> StudyAt(Instant moment)
    {
        Market.Clock.MoveForwardTo(moment);
        return Desk.Study(Staff, Day, StudyKind.Hourly);
    }

    protected async Task<IEnumerable<string>> Recommended(int study) =>
        (await Desk.Findings(Staff, Day, study)).Study.Recommendations.Select(each => $"{each.Resource} {each.Kind} {each.FirstHour}-{each.LastHour} {each.Cost:0}");

    protected async Task<IEnumerable<Notice>> RucNotices(Actor reader) =>
        (await Use<Inbox>().List(reader, new PageRequest(0, 50))).Items.Select(each => each.Notice).Where(notice => notice.Link == $"ruc?day={Day}");

    private static Resource Costing(string name, decimal start, decimal minEnergy) =>
        Turbine(Pecan, name) with { VerifiableStartupCost = start, VerifiableMinEnergyCost = minEnergy, ColdStartMinutes = 30, RampRate = 10 };
}
