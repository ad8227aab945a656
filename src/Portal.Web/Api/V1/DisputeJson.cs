using System.ComponentModel;
using Portal.Application.Disputes;
using Portal.Application.Settlement;
using Portal.Market.Disputes;
using Portal.Web.Commands;

namespace Portal.Web.Api.V1;

internal sealed record RucFuelJson(
    string Resource,
    FuelKind Fuel,
    [property: Description("In $/MMBtu.")] decimal? PricePaid,
    [property: Description("The fuel burned in each start, if that is claimed too.")] decimal? StartupMmbtu = null);

internal sealed record FuelReplacementJson(
    string Resource, int Deployment, decimal? BurnedMmbtu, decimal? BoughtMmbtu, [property: Description("In dollars, for all that was bought.")] decimal? Paid,
    string Verification, string Officer, bool IsAttested);

/// <summary>What a claim lacks is left to the market's rules, which name it with its section.</summary>
internal sealed record NewDisputeJson(
    long Statement,
    string ChargeType,
    DisputeKind Kind = DisputeKind.Statement,
    [property: Description("The number of the statement's line, if the dispute is about one.")] int? Line = null,
    [property: Description("The last Operating Day in dispute. By default the statement's own.")] OperatingDay? LastDay = null,
    [property: Description("The hours or intervals in dispute, in words.")] string Period = "",
    decimal? Amount = null,
    string Reasons = "",
    string ContactName = "",
    string ContactDetails = "",
    RucFuelJson? RucFuel = null,
    FuelReplacementJson? FuelReplacement = null,
    IReadOnlyList<FileJson>? Attachments = null)
{
    public DisputeClaim ToClaim(Statement statement)
    {
        var (charge, line) = (ChargeType.Trim().ToUpperInvariant(), Line is { } number ? statement.Line(number) : null);
        if (line is not null && line.Charge.Code != charge)
            throw new BadInputException($"$.line is a line of {line.Charge.Code}, not of {Say.Quoted(charge)}.");
        if ((RucFuel is not null && Kind != DisputeKind.RucFuelCost) || (FuelReplacement is not null && Kind != DisputeKind.FuelReplacement))
            throw new BadInputException("$.kind must be rucFuelCost to go with rucFuel, and fuelReplacement to go with fuelReplacement.");
        return new DisputeClaim(Statement, charge, statement.Summary.Day, LastDay ?? statement.Summary.Day)
        {
            Kind = Kind,
            Line = line?.Place,
            Period = Period,
            Amount = Amount,
            Reasons = Reasons,
            ContactName = ContactName,
            ContactDetails = ContactDetails,
            Fuel = RucFuel is { } fuel
                ? new FuelClaim(fuel.Resource, fuel.Fuel, fuel.PricePaid) { StartupMmbtu = fuel.StartupMmbtu }
                : null,
            Replacement = FuelReplacement is not { } bought ? null : new FuelReplacement(bought.Resource, bought.Deployment)
            {
                BurnedMmbtu = bought.BurnedMmbtu,
                BoughtMmbtu = bought.BoughtMmbtu,
                Paid = bought.Paid,
                Verification = bought.Verification,
                Officer = bought.Officer,
                IsAttested = bought.IsAttested,
            },
        };
    }
}

internal sealed record MessageJson(string Text = "", IReadOnlyList<FileJson>? Attachments = null);

internal sealed record RemarkJson(string Text = "");

internal sealed record DisputeSummaryJson(
    long Number, Instant FiledAt, DisputeKind Kind, long Statement, string ChargeType, OperatingDay FirstDay, OperatingDay LastDay, decimal? Amount,
    DisputeStatus Status, Resolution? Resolution, Awaiting Awaiting, [property: Description("The last day for what is awaited.")] LocalDate? Due)
{
    public static DisputeSummaryJson Of(DisputeSummary filed)
    {
        var (dispute, claim) = (filed.Dispute, filed.Dispute.Claim);
        return new DisputeSummaryJson(
            filed.Number, filed.FiledAt, claim.Kind, claim.Statement, claim.Charge, claim.FirstDay, claim.LastDay, claim.Amount, dispute.Status, dispute.Resolution, dispute.Awaiting, dispute.Due);
    }
}

internal sealed record DisputeEntryJson(Instant At, string By, bool FromQse, string What, string Text, IReadOnlyList<AttachmentJson> Attachments);

internal sealed record CorrectedValueJson(OperatingDay OperatingDay, string Determinant, PlaceJson Place, decimal Value);

internal sealed record DisputeJson(
    DisputeSummaryJson Dispute, string Period, string Reasons, string ContactName, string ContactDetails, RucFuelJson? RucFuel, FuelReplacementJson? FuelReplacement,
    IReadOnlyList<DisputeEntryJson> Thread, IReadOnlyList<CorrectedValueJson> Corrections, IReadOnlyList<StatementSummaryJson> PaidBy)
{
    public static DisputeJson Of(DisputeFile file)
    {
        var claim = file.Summary.Dispute.Claim;
        return new DisputeJson(
            DisputeSummaryJson.Of(file.Summary), claim.Period, claim.Reasons, claim.ContactName, claim.ContactDetails,
            claim.Fuel is { } fuel ? new RucFuelJson(fuel.Resource, fuel.Fuel, fuel.PricePaid, fuel.StartupMmbtu) : null,
            claim.Replacement is { } bought
                ? new FuelReplacementJson(bought.Resource, bought.Deployment, bought.BurnedMmbtu, bought.BoughtMmbtu, bought.Paid, bought.Verification, bought.Officer, bought.IsAttested)
                : null,
            [.. file.Thread.Select(entry => new DisputeEntryJson(entry.At, entry.By, entry.FromQse, entry.What, entry.Text, AttachmentJson.Of(entry.Attachments)))],
            [.. file.Grant.Select(value => new CorrectedValueJson(value.Day, value.Determinant, PlaceJson.Of(value.Place), value.Value))],
            [.. file.PaidBy.Select(StatementSummaryJson.Of)]);
    }
}

/// <summary>The number of what was taken, with its warnings.</summary>
internal sealed record FiledJson(long Number, IReadOnlyList<string> NotChecked, IReadOnlyList<FindingJson> Findings);
