using System.ComponentModel;
using Portal.Application.FirmFuel.Procurement;
using Portal.Market.FirmFuel;
using Portal.Market.FirmFuel.Procurement;

namespace Portal.Web.Api.V1;

internal enum Confirmation
{
    Storage = Confirmations.Storage,
    Sced = Confirmations.Sced,
    Start = Confirmations.Start,
    BlackStart = Confirmations.BlackStart,
    NoOtherArea = Confirmations.NoOtherArea,
    PrimaryParty = Confirmations.PrimaryParty,
    Disclosure = Confirmations.Disclosure,
}

internal sealed record ConfirmationTextJson(Confirmation Name, string Text);

internal sealed record RfpJson(
    long Number, string Title, RfpStage Stage, bool IsSupplemental, Instant ClosesAt, OperatingDay AwardBy, OperatingDay FirstDay,
    [property: Description("The year in which each begins.")] IReadOnlyList<int> Winters,
    Pricing Pricing, decimal TargetMw, decimal Budget, decimal OfferCap, int FuelHours, int StartHours, int RestockHours, string Criteria,
    [property: Description("What a bidder attests to with each confirmation.")] IReadOnlyList<ConfirmationTextJson> Confirmations)
{
    public static RfpJson Of(RfpSummary rfp)
    {
        var terms = rfp.Terms;
        return new RfpJson(
            rfp.Number, terms.Title, rfp.Stage, terms.IsSupplemental, terms.Closes, terms.AwardBy, terms.FirstDay, [.. terms.Winters().Select(winter => winter.Year)],
            terms.Pricing, terms.TargetMw, terms.Budget, terms.OfferCap, terms.FuelHours, terms.StartHours, terms.RestockHours, terms.Criteria,
            [.. Attestation.All.Select(each => new ConfirmationTextJson((Confirmation)each.Flag, each.Text))]);
    }
}

/// <summary>What a bid lacks is left to the market's rules, which name it with its section.</summary>
internal sealed record BidTermsJson(
    string Resource,
    [property: Description("The year in which it begins.")] int? FirstWinter = null,
    decimal? Mw = null,
    [property: Description("In $/MW for a whole winter.")] decimal? Price = null,
    FuelRoute? Route = null,
    string Technology = "",
    decimal? FuelMmbtu = null,
    decimal? BlackStartMmbtu = null,
    decimal? Hours = null,
    decimal? EmissionsHours = null,
    string Limitations = "",
    IReadOnlyList<Confirmation>? Confirmations = null)
{
    public static BidTermsJson Of(BidTerms terms) => new(
        terms.Resource, terms.FirstWinter?.Year, terms.Mw, terms.Price, terms.Route, terms.Technology, terms.FuelMmbtu, terms.BlackStartMmbtu, terms.Hours, terms.EmissionsHours,
        terms.Limitations, [.. Enum.GetValues<Confirmation>().Where(each => terms.Confirmed.HasFlag((Confirmations)each))]);

    public BidTerms ToTerms() => new()
    {
        Resource = KeyColumn.Resource.Normalise(Resource),
        FirstWinter = FirstWinter switch
        {
            null => null,
            >= 2000 and <= 2199 => new Winter(FirstWinter.Value),
            _ => throw new BadInputException("$.terms.firstWinter must be a year such as 2027."),
        },
        Mw = Mw,
        Price = Price,
        Route = Route,
        Technology = Technology,
        FuelMmbtu = FuelMmbtu,
        BlackStartMmbtu = BlackStartMmbtu,
        Hours = Hours,
        EmissionsHours = EmissionsHours,
        Limitations = Limitations,
        Confirmed = (Confirmations ?? []).Aggregate(default(Confirmations), (all, each) => all | (Confirmations)each),
    };
}

internal sealed record NewBidJson(BidTermsJson Terms, IReadOnlyList<FileJson>? Attachments = null);

internal sealed record BidSummaryJson(long Number, long Rfp, BidStatus Status, int Revision, Instant ReceivedAt, BidTermsJson Terms)
{
    public static BidSummaryJson Of(BidSummary sent) => new(sent.Number, sent.Rfp, sent.Bid.Status, sent.Bid.Revision, sent.Bid.ReceivedAt, BidTermsJson.Of(sent.Bid.Terms));
}

internal sealed record BidEntryJson(Instant At, string By, string What, string Text, BidTermsJson? Terms, IReadOnlyList<AttachmentJson> Attachments)
{
    public static BidEntryJson Of(BidEntry entry) =>
        new(entry.At, entry.By, entry.What, entry.Text, entry.Terms is { } terms ? BidTermsJson.Of(terms) : null, AttachmentJson.Of(entry.Attachments));
}

internal sealed record FirmFuelAwardJson(
    long Rfp, QseCode Qse, string Resource, [property: Description("The year in which it begins.")] int Winter, OperatingDay FirstDay,
    decimal Mw, [property: Description("In $/MW for the whole winter.")] decimal Price, decimal FuelMmbtu, decimal FuelHours)
{
    public static FirmFuelAwardJson Of(FfssAward award) =>
        new(award.Rfp, award.Qse, award.Resource, award.Winter.Year, award.FirstDay, award.Mw, award.Price, award.FuelMmbtu, award.FuelHours);
}

internal sealed record BidJson(BidSummaryJson Bid, IReadOnlyList<BidEntryJson> History, IReadOnlyList<FirmFuelAwardJson> Awards);
