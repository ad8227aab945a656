using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Portal.Application.Access;
using Portal.Application.ApiAccess;
using Portal.Application.Attachments;
using Portal.Application.DayAhead;
using Portal.Application.Disputes;
using Portal.Application.Files;
using Portal.Application.FirmFuel;
using Portal.Application.FirmFuel.Procurement;
using Portal.Application.FirmFuel.Season;
using Portal.Application.Items;
using Portal.Application.Qualifications;
using Portal.Application.Registration;
using Portal.Application.Rules;
using Portal.Application.Settlement;
using Portal.Application.Storage;
using Portal.Application.Suspension;
using Portal.Application.WebService;
using Portal.Market.Disputes;
using Portal.Market.FirmFuel;
using Portal.Market.FirmFuel.Procurement;
using Portal.Market.Offers;
using Portal.Market.Postings;
using Portal.Market.Settlement;
using Portal.Web.Accounts;
using Portal.Web.Api.Keys;
using Portal.Web.Disputes;
using Portal.Web.FirmFuel.Procurement;
using Portal.Web.FirmFuel.Season;
using Portal.Web.Items;
using Portal.Web.Notices;
using Portal.Web.Qualifications;
using Portal.Web.Registration;
using Portal.Web.Rules;
using Portal.Web.Settlement;
using Portal.Web.Suspension;

namespace Portal.Web.Tests.Security;

public sealed class FreeTextPageTests : FreeTextTest
{
    private static readonly Actor Administrator = new("Pecan administrator", Role.QseAdministrator, Pecan);

    [Fact]
    public async Task Names_of_people_companies_keys_and_certificates_stay_text()
    {
        using var key = RSA.Create(2048);
        var subject = new X500DistinguishedNameBuilder();
        subject.AddCommonName(Code);
        using var certificate = new CertificateRequest(subject.Build(), key, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1)
            .CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));

        await FillLine(128, name => Use<UserAdministration>().Invite(Administrator, new Invitation("colleague", name, Role.QseViewer, Pecan)));
        await FillLine(60, name => Use<ApiKeys>().Issue(Administrator, new KeyRequest(name, CanSubmit: false)));
        await Fill(60, name => Use<Certificates>().Add(Administrator, name, certificate.ExportCertificatePem(), canSubmit: false));
        await Fill(200, async name => Taken((await Use<Registrar>().Save(Staff, [new RegistryEntry(new Qse(Pecan) with { Name = name }, null)])).Single().Findings));

        await Shows(Open<UsersPage>(Administrator, "users"));
        await Shows(Open<ApiKeysPage>(Administrator, "api-keys"), times: 2);
        await Shows(Open<RegistryPage>(Staff, "registry?tab=qses"));
    }

    [Fact]
    public async Task What_staff_tell_the_whole_market_stays_text()
    {
        await Accept(Staff, Sent(SettlementPointPrices.Product, QseCode.None, "HB_NORTH", [1], (SettlementPointPrices.Price, 30)));
        var price = new ItemId(SettlementPointPrices.Product, QseCode.None, "HB_NORTH", Day);

        await Fill(100, name => Use<Holidays>().Add(Staff, Day.Plus(13).Date, name));
        await Fill(500, reason => Use<RulebookKeeper>().Change(Staff, new ParameterChange(DrrsOffer.OfferFloor, Day.Plus(30), 0), reason));
        await Fill(500, reason => Use<DamConsole>().Correct(Staff, new PriceCorrection(price, SettlementPointPrices.Price, new Hour(1), 31, reason)));
        await Fill(500, reason => Use<SuspensionDesk>().Declare(Staff, reason));
        await Fill(500, reason => Use<SuspensionDesk>().Restart(Staff, reason));
        Market.Clock.MoveForwardTo(Day.At(new LocalTime(11, 0)));
        await Fill(500, reason => Use<DamConsole>().Abort(Staff, Day.Next, reason));

        await Shows(Open<RulebookPage>(PecanViewer, "rulebook?tab=holidays"));
        await Shows(Open<RulebookPage>(PecanViewer, "rulebook?tab=changes"));
        await Shows(Open<SuspensionPage>(PecanViewer, "suspension"), times: 2);
        await Shows(Open<NoticesPage>(PecanViewer, "notices"), times: 4);
    }

    [Fact]
    public async Task A_files_name_and_a_rejected_key_and_cell_stay_text_and_are_found_by_a_filter()
    {
        var file = "Delivery Date,Hour Ending,QSE,Resource Name,MW,Offer Price,Capacity Price\n2026-12-16,18,QPECAN,PECAN_GT2,45,150,7\n"u8.ToArray();
        var bid = Sent(EnergyBid.Product, Pecan, $"LZ_WEST/{Unruly}", [1], (EnergyBid.Style, "V"));

        await FillLine(255, name => Use<Uploads>().Submit(PecanSubmitter, name, file, Channel.Upload));
        var rejected = await Submit(PecanSubmitter, bid, Sent(DrrsOffer.Product, Pecan, "PECAN_GT1", [1], (DrrsOffer.Product.Columns[0], Unruly)));
        await Fill(300, key => Use<Drafts>().Save(PecanSubmitter, bid.Id with { Key = key }, bid.Rows, 0));

        Assert.Equal(2, rejected.Rejected);
        Assert.Equal(1, (await Use<History>().Receipts(PecanViewer, Pecan, new PageRequest(Filter: Code))).Items.Count(receipt => receipt.Rejected == 0));
        Assert.Empty((await Use<History>().Receipts(PecanViewer, Pecan, new PageRequest(Filter: "%' OR ''='\0"))).Items);
        await Shows(Open<ReceiptsPage>(PecanViewer, "receipts"));
        await Shows(Open<ReceiptPage>(PecanViewer, $"receipts/{rejected.Receipt}", page => page.Add(receipt => receipt.Number, rejected.Receipt.Value)), times: 2);
    }

    [Fact]
    public async Task A_qualifications_note_and_refusal_stay_text()
    {
        await Fill(2000, note => Use<QualificationDesk>().Request(PecanSubmitter, Pecan, "PECAN_GT1", Qualification.Ecrs, 10, note));
        await Fill(2000, reason => Use<QualificationDesk>().Refuse(Staff, 1, reason));

        await Shows(Open<QualificationPage>(Staff, "qualification/1", page => page.Add(request => request.Number, 1)), times: 2);
    }

    [Fact]
    public async Task Every_text_of_a_firm_fuel_procurement_stays_text()
    {
        var terms = RfpTerms.Yearly(2027, Profile.Proposed) with { TargetMw = 150, Budget = 2_000_000 };
        var bid = new BidTerms
        {
            Resource = "PECAN_GT1",
            FirstWinter = new(2027),
            Mw = 100,
            Price = 9_000,
            Route = FuelRoute.DualFuel,
            FuelMmbtu = 50_000,
            Hours = 48,
            EmissionsHours = 48,
            Limitations = "None",
            Confirmed = Confirmations.Storage | Confirmations.Sced | Confirmations.Start | Confirmations.Disclosure,
        };

        await Fill(100, async title => Taken((await Use<RfpDesk>().Save(Staff, terms = terms with { Title = title })).Findings));
        await Fill(4000, async criteria => Taken((await Use<RfpDesk>().Save(Staff, terms with { Criteria = criteria }, 1)).Findings));
        await Use<RfpDesk>().Issue(Staff, 1);
        await Fill(4000, async text => Taken((await Use<BidDesk>().Submit(PecanSubmitter, 1, bid with { Technology = text }, [])).Findings));
        await Fill(4000, async text => Taken((await Use<BidDesk>().Submit(PecanSubmitter, 1, bid with { Limitations = text }, [])).Findings));
        Market.Clock.Set(terms.Closes);
        await Fill(4000, question => Use<BidReview>().Judge(Staff, 1, BidStatus.InQuestion, question));
        await Fill(4000, answer => Use<BidDesk>().Answer(PecanSubmitter, 1, answer, []));
        await Fill(4000, reasons => Use<BidReview>().Judge(Staff, 1, BidStatus.Qualified, reasons));
        await Fill(4000, reason => Use<BidReview>().Propose(Staff, 1, [new(new(2027), 1)], reason));
        await Fill(4000, reason => Use<BidReview>().SendBack(Staff with { Name = "Second staff" }, 1, reason));

        await Shows(Open<RfpPage>(Staff, "firm-fuel/rfps/1", page => page.Add(rfp => rfp.Number, 1)), times: 4);
        await Shows(Open<BidPage>(Staff, "firm-fuel/bids/1", page => page.Add(each => each.Number, 1)), times: 4);
    }

    [Fact]
    public async Task A_firm_fuel_deployments_reasons_stay_text()
    {
        var award = new FfssAward(Pecan, "PECAN_GT1", new Winter(2026), 100, 10_000) { FuelMmbtu = 50_000, FuelHours = 48, RestockHours = 24, FirstDay = Day.Previous };
        await Use<Store>().Write(Staff, change => FfssAwardRecord.Add(change, [award]));

        await Fill(500, reason => Use<SeasonDesk>().RequestDeployment(PecanSubmitter, award, Day.Start, Day.End, reason));
        await Fill(500, reason => Use<SeasonReview>().Refuse(Staff, award, 1, reason));

        await Shows(Open<SeasonPage>(PecanViewer, "firm-fuel-season"), times: 2);
    }

    [Fact]
    public async Task Every_text_of_a_dispute_and_a_correction_stays_text()
    {
        await Accept(
            Staff,
            Sent(SettlementPointPrices.Product, QseCode.None, "PECAN_RN", [1], (SettlementPointPrices.Price, 30)),
            Sent(ResourceAwards.Product, Pecan, "PECAN_GT1", [1], (ResourceAwards.Energy, 100)));
        await RunTimelineTo(Day.Plus(2).At(new LocalTime(23, 0)));
        var statement = (await Use<Statements>().OfQse(PecanViewer, Pecan)).Single().Id;
        var claim = new DisputeClaim(statement, "DAESAMT", Day, Day) { Amount = 300, Period = Unruly, Reasons = Unruly, ContactName = Unruly, ContactDetails = Unruly };
        var sold = new Given(Determinant.Get("DAESR"), new Place(new Hour(1), Qse: Pecan, Resource: "PECAN_GT1", Point: "PECAN_RN"), 110);

        await Fill(4000, text => File(claim with { Reasons = text }));
        await Fill(200, text => File(claim with { Period = text }));
        await Fill(200, text => File(claim with { ContactName = text }));
        await Fill(200, text => File(claim with { ContactDetails = text }));
        await Fill(4000, what => Use<DisputeReview>().AskForData(Staff, 1, what));
        await Fill(4000, text => Use<DisputeDesk>().Write(PecanSubmitter, 1, text, [new AttachedFile($"{Unruly}.txt", [1])]));
        await Fill(4000, reasons => Use<DisputeReview>().Resolve(Staff, 1, Resolution.Denied, reasons, []));
        await Fill(4000, reasons => Use<DisputeReview>().Reject(Staff, 2, reasons));
        await Fill(4000, text => Use<DisputeDesk>().Withdraw(PecanSubmitter, 3, text));
        await Fill(2000, reason => Use<Corrections>().Make(Staff, Day, [sold], reason));

        await Shows(Open<DisputePage>(Staff, "disputes/1", page => page.Add(dispute => dispute.Number, 1)), times: 8);
        await Shows(Open<SettlementDayPage>(Staff, $"settlement/{Day}", page => page.Add(day => day.Date, $"{Day}")));

        async Task File(DisputeClaim filed) => Taken((await Use<DisputeDesk>().File(PecanSubmitter, filed, [])).Findings);
    }
}
