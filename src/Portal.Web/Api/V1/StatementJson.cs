using System.ComponentModel;
using Portal.Application.Settlement;
using Portal.Market.Settlement;
using Portal.Market.Statements;

namespace Portal.Web.Api.V1;

internal sealed record StatementSummaryJson(
    long Number, StatementKind Kind, bool IsResettlement, OperatingDay OperatingDay, int Version, bool IsLatest, Instant IssuedAt, LocalDate DisputeBy,
    [property: Description("The sum of what was calculated. Negative is paid to the QSE.")] decimal Net,
    [property: Description("What it puts on an invoice: the difference from the version before.")] decimal Billed,
    [property: Description("Whether every line was calculated.")] bool IsComplete, long? Invoice)
{
    public static StatementSummaryJson Of(StatementSummary issued) => new(
        issued.Id, issued.Kind, issued.IsResettlement, issued.Day, issued.Version, issued.IsLatest, issued.AsOf, issued.DisputeBy,
        issued.Net, issued.Billed, issued.NotCalculated == 0, issued.Invoice);
}

internal sealed record ChargeJson(
    string ChargeType, string Title, string Section, [property: Description("Null unless every line was calculated.")] decimal? Amount, decimal Billed,
    int Lines, int LinesNotCalculated, IReadOnlyList<string> Missing,
    [property: Description("Each note that any of its lines has.")] IReadOnlyList<string> Notes)
{
    public static ChargeJson Of(ChargeTotal total, DayRules rules) => new(
        total.ChargeType, total.Charge.Title, total.Charge.Citation.In(rules), total.Amount, total.Billed,
        total.Lines, total.NotCalculated, total.Causes, total.Notes);
}

internal sealed record StatementJson(StatementSummaryJson Statement, IReadOnlyList<ChargeJson> Charges);

/// <summary>A value's subscripts; null where one does not apply.</summary>
internal sealed record PlaceJson(string? Qse, Hour? Hour, int? Interval, string? Resource, string? SettlementPoint, int? Run)
{
    public static PlaceJson Of(Place place) =>
        new(place.Qse.IsNone ? null : $"{place.Qse}", place.Hour, place.Interval == 0 ? null : place.Interval, place.Resource, place.Point, place.Run == 0 ? null : place.Run);
}

internal sealed record StatementLineJson(
    int Line, string ChargeType, PlaceJson Place, [property: Description("Null when it was not calculated.")] decimal? Amount,
    [property: Description(
        "What stood in for a finer input that was not loaded, and any adder that was added.")] IReadOnlyList<string> Notes)
{
    public static StatementLineJson Of(Statement statement, int number, StatementLine line) =>
        new(number, line.Charge.Code, PlaceJson.Of(line.Place), line.Amount, statement.NotesOf(line));
}

internal sealed record StepJson(
    string Determinant, string Title, string Section, string Unit, PlaceJson Place, [property: Description("Not rounded.")] decimal? Value,
    string? Formula, [property: Description("The formula with the numbers put in.")] string? Worked,
    [property: Description("Indexes in the list of steps.")] IReadOnlyList<int> Inputs)
{
    [Description("The determinant's name is the portal's own, not the Protocols'.")]
    public bool IsOurName { get; init; }
}

internal sealed record ExplanationJson(
    StatementLineJson Line,
    [property: Description("The cent, if any, that the line got so that an allocation adds up.")] decimal Leftover,
    [property: Description("The line's own calculation first, then every value that it rests on, once each.")] IReadOnlyList<StepJson> Steps)
{
    public static ExplanationJson Of(Statement statement, int number, StatementLine line)
    {
        List<Explanation> values = [statement.Explain(line)];
        var indexes = new Dictionary<(Determinant, Place), int>();
        var steps = new List<StepJson>();
        while (steps.Count < values.Count)
        {
            var value = values[steps.Count];
            var name = value.Determinant;
            steps.Add(new StepJson(name.Code, name.Title, value.Section, value.Unit,
                PlaceJson.Of(value.Place), value.Value, value.Formula, value.Worked, [.. value.Inputs.Select(IndexOf)])
            { IsOurName = name.IsOurs });
        }

        return new ExplanationJson(StatementLineJson.Of(statement, number, line), statement.LeftoverOf(line), steps);

        int IndexOf(Explanation input)
        {
            if (indexes.TryAdd((input.Determinant, input.Place), values.Count))
                values.Add(input);
            return indexes[(input.Determinant, input.Place)];
        }
    }
}

internal sealed record InvoiceSummaryJson(long Number, LocalDate Date, LocalDate DueOn, [property: Description("Negative is paid to the QSE.")] decimal Net)
{
    public static InvoiceSummaryJson Of(InvoiceSummary invoice) => new(invoice.Id, invoice.Date, invoice.DueOn, invoice.Net);
}

internal sealed record InvoiceJson(InvoiceSummaryJson Invoice, IReadOnlyList<StatementSummaryJson> Statements);
