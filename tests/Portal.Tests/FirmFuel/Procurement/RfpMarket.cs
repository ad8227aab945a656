using Portal.Application.Access;
using Portal.Application.Attachments;
using Portal.Application.FirmFuel.Procurement;
using Portal.Market.FirmFuel.Procurement;
using Portal.Tests.Support;

namespace Portal.Tests.FirmFuel.Procurement;

/// <summary>A market in which the RFP of 2027 is open, for 150 MW.</summary>
public abstract class RfpMarket : TestMarket
{
    public static readonly RfpTerms Terms = RfpTerms.Yearly(2027, Profile.Proposed) with { TargetMw = 150, Budget = 2_000_000 };

    public static readonly BidTerms Valid = new()
    {
        Resource = "PECAN_GT1",
        FirstWinter = new(2027),
        Mw = 100,
        Price = 9_876.54m,
        Route = FuelRoute.DualFuel,
        FuelMmbtu = 48_000,
        Hours = 48,
        EmissionsHours = 48,
        Limitations = "None",
        Confirmed = Confirmations.Storage | Confirmations.Sced | Confirmations.Start | Confirmations.Disclosure,
    };

    protected static readonly Actor Colleague = new("Second staff", Role.MarketStaff);

    protected long Number { get; private set; }

    protected RfpBoard Board => Use<RfpBoard>();

    protected BidDesk Desk => Use<BidDesk>();

    protected BidReview Review => Use<BidReview>();

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        Number = await Issue(Terms);
    }

    protected async Task<long> Issue(RfpTerms terms)
    {
        var number = (await Use<RfpDesk>().Save(Staff, terms)).Number.Value;
        await Use<RfpDesk>().Issue(Staff, number);
        return number;
    }

    protected async Task<long> Send(Actor actor, BidTerms bid, params AttachedFile[] files) => (await Desk.Submit(actor, Number, bid, files)).Number.Value;

    protected void Close() => Market.Clock.Set(Terms.Closes);
}
