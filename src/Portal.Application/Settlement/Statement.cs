using Portal.Market.Settlement;

namespace Portal.Application.Settlement;

public enum StatementKind
{
    Dam,
}

/// <param name="Id">The statement's number.</param>
/// <param name="Kind">Which of the day's statements it is.</param>
/// <param name="Qse">Whose it is.</param>
/// <param name="Day">The Operating Day that it settles.</param>
/// <param name="Version">From 1 for each QSE, day and kind.</param>
/// <param name="AsOf">When it was issued, from the postings that stood then.</param>
/// <param name="Net">The sum of the amounts that were calculated. Negative is paid to the QSE.</param>
/// <param name="NotCalculated">How many charge types have a line that was not.</param>
/// <param name="IsLatest">Whether no later version replaces it.</param>
public sealed record StatementSummary(long Id, StatementKind Kind, QseCode Qse, OperatingDay Day, int Version, Instant AsOf, decimal Net, int NotCalculated, bool IsLatest);

/// <summary>One QSE's day of one charge type.</summary>
/// <param name="Qse">Whose it is.</param>
/// <param name="ChargeType">The Protocols' name, such as <c>PCRUAMT</c>.</param>
/// <param name="Calculated">The sum of the lines that were calculated.</param>
/// <param name="Lines">How many lines it has.</param>
/// <param name="NotCalculated">How many of them were not calculated.</param>
/// <param name="Causes">What was missing, in sentences.</param>
public sealed record ChargeTotal(QseCode Qse, string ChargeType, decimal Calculated, int Lines, int NotCalculated, IReadOnlyList<string> Causes)
{
    /// <summary>The day's total; null unless every line was calculated.</summary>
    public decimal? Amount => NotCalculated == 0 ? Calculated : null;
}

/// <summary>An amount as it was issued; null when it was not calculated.</summary>
public sealed record StatementLine(Determinant Charge, Place Place, decimal? Amount);

/// <summary>A statement as it was issued. It holds all that it needs to explain itself.</summary>
public sealed class Statement(StatementSummary summary, IReadOnlyList<StatementSummary> versions, IReadOnlyList<ChargeTotal> totals, IReadOnlyList<StatementLine> lines, IReadOnlyList<Given> determinants, DayRules rules)
{
    private readonly Lazy<Calculation> calculation = new(() => new Calculation(rules, determinants, summary.Qse));

    public StatementSummary Summary => summary;

    /// <summary>Every version for this QSE and day, oldest first.</summary>
    public IReadOnlyList<StatementSummary> Versions => versions;

    public IReadOnlyList<ChargeTotal> Totals => totals;

    public IReadOnlyList<StatementLine> Lines => lines;

    /// <summary>The QSE's own determinants, with the prices and market totals that its amounts used.</summary>
    public IReadOnlyList<Given> Determinants => determinants;

    public Explanation Explain(StatementLine line) => calculation.Value.Explain(line.Charge, line.Place);
}

/// <summary>What issuing did: how many QSEs got a statement, how many already had the same one, and how many of the new ones lack an amount.</summary>
public sealed record IssueOutcome(int Issued, int Unchanged, int Incomplete);
