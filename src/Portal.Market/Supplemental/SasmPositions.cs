using Portal.Market.Positions;

namespace Portal.Market.Supplemental;

/// <summary>How a day's SASMs move one QSE's positions.</summary>
internal sealed class SasmPositions(QseCode qse, OperatingDay day, Book book)
{
    private readonly List<Item> obligations = [.. book.All(SasmObligations.Product, day, qse)];
    private readonly List<Item> arranged = [.. book.All(SasmSelfArranged.Product, day, qse)];
    private readonly List<Item> awards = [.. book.All(SasmAwards.Product, day, qse)];

    /// <summary>What was replaced comes off the awards, of the first types that have a responsibility.</summary>
    public Position Applied(Position dayAhead)
    {
        var (hour, service) = (dayAhead.Hour, dayAhead.Service);
        if (!Sasm.Services.Contains(service))
            return dayAhead;

        var (additional, replaced) = (Sum(obligations, SasmObligations.Additional[service]), Sum(obligations, SasmObligations.Replaced[service]));
        List<PositionPart> parts = [];
        foreach (var part in dayAhead.Parts.Select(Raised))
        {
            var relieved = Math.Clamp(part.Net, 0, replaced);
            replaced -= relieved;
            parts.Add(part with { Awarded = part.Awarded - relieved });
        }

        return dayAhead with { Obligation = additional > 0 ? (dayAhead.Obligation ?? 0) + additional : dayAhead.Obligation, Parts = parts };

        PositionPart Raised(PositionPart part) => part with
        {
            SelfArranged = part.SelfArranged + Sum(arranged, SasmSelfArranged.Mw[part.Type]),
            Awarded = part.Awarded + Sum(awards, SasmAwards.Mw[part.Type]),
        };

        decimal Sum(List<Item> items, Column column) => items.Sum(item => item[hour]?.Number(column) ?? 0);
    }
}
