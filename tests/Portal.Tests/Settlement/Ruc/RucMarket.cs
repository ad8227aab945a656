using Portal.Application.Items;
using Portal.Market.Offers;
using Portal.Market.Plans;
using Portal.Market.Postings;
using Portal.Market.Settlement;
using Portal.Tests.Support;

namespace Portal.Tests.Settlement.Ruc;

/// <summary>A turbine, 40 to 160 MW, that RUC may commit. Gas is $3, so its generic costs are $5,000 a start and $45/MWh; energy is $20.</summary>
public abstract class RucMarket : TestMarket
{
    protected const string Unit = "PECAN_GT1";

    protected static readonly int[] AllDay = [.. Enumerable.Range(1, 24)];
    protected static readonly int[] Evening = [18, 19];

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        await Accept(Staff, Sent(FuelPrices.Product, QseCode.None, ItemKey.None, AllDay, (FuelPrices.Gas, 3), (FuelPrices.Oil, 15)));
        await Plan("OFF", AllDay);
    }

    protected static SentItem Instruction(int[] hours, int run = 1, string kind = RucCommitments.Commitment, string unit = Unit) =>
        Sent(RucCommitments.Product, Pecan, unit, hours, (RucCommitments.Run, run), (RucCommitments.Instruction, kind));

    protected static SentItem Flat(IntervalPosting posting, QseCode qse, string key, int[] hours, decimal value) =>
        Sent(posting, qse, key, hours, [.. posting.Intervals.Select(column => (column, Cell.Of(value)))]);

    protected Task Plan(string status, int[] hours, string unit = Unit, decimal lsl = 40, decimal hsl = 160, decimal? drrs = null) => Accept(
        PecanSubmitter, Sent(Cop.Product, Pecan, unit, hours, (Cop.Status, status), (Cop.Hsl, hsl), (Cop.Lsl, lsl), (Cop.Services[Qualification.Drrs], drrs)));

    protected Task Offer(decimal start, decimal minEnergy) => Accept(PecanSubmitter, Sent(
        EnergyOffer.Product, Pecan, Unit, Evening, (EnergyOffer.HotStart, start / 2), (EnergyOffer.IntermediateStart, start), (EnergyOffer.ColdStart, start),
        (EnergyOffer.MinEnergy, minEnergy), (EnergyOffer.Curve.Points[0].Mw, 160), (EnergyOffer.Curve.Points[0].Price, 50)));

    /// <summary>Run 1 is at 01:00 and run 2 at 02:00. What is sent afterwards is not in the snapshot.</summary>
    protected async Task RunRuc(int[] hours, int run = 1, string kind = RucCommitments.Commitment, string unit = Unit)
    {
        var snapshot = Day.At(new LocalTime(run, 0));
        Market.Clock.MoveForwardTo(snapshot + Duration.FromMinutes(5));
        await Accept(Staff, RucRuns.Posting(Day, new RucRun(run, new Hour(4), snapshot)), Instruction(hours, run, kind, unit));
    }

    /// <summary>It ran in these hours and no others, and QCALIC had all of the market's 100 MW of load.</summary>
    protected async Task Ran(int[] hours, decimal mw = 40, decimal price = 20, string unit = Unit)
    {
        Market.Clock.MoveForwardTo(Day.End + Duration.FromHours(1));
        await Accept(
            Staff,
            RealTimeCompleteness.WholeDay(Day),
            Flat(RealTimePrices.Product, QseCode.None, "PECAN_RN", AllDay, price),
            Flat(MeteredLoad.Product, Caliche, "LZ_WEST", AllDay, 25),
            Flat(MeteredGeneration.Product, Pecan, unit, hours, mw / 4),
            Flat(Telemetry.Product, Pecan, unit, hours, 15),
            Sent(ResourceAwards.Product, Caliche, "CALIC_GT1", [1], (ResourceAwards.Energy, 0)),
            Sent(BidAwards.Product, Caliche, new ItemKey("LZ_WEST", "LOAD"), [1], (BidAwards.Mw, 0)));
    }

    protected Task<Calculation> Settle(params Given[] overriding) => Use<MarketReader>().Read(market => DaySettlement.Of(SettledMarket.RealTime, Day, market, overriding));

    /// <summary>The day's total of a determinant; null if any part of it is not calculated.</summary>
    protected async Task<decimal?> Total(string code, params Given[] overriding)
    {
        var (calculation, determinant) = (await Settle(overriding), Determinant.Get(code));
        return calculation.Places.Of(determinant).Aggregate((decimal?)0, (sum, place) => sum + calculation.Read(determinant, place, QseCode.None).Value);
    }
}
