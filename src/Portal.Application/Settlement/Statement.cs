using Portal.Market.Settlement;
using Portal.Market.Statements;

namespace Portal.Application.Settlement;

/// <param name="Id">The statement's number.</param>
/// <param name="Kind">Which of the day's statements it is, or follows.</param>
/// <param name="IsResettlement">Whether it was issued outside the calendar, after a correction.</param>
/// <param name="Qse">Whose it is.</param>
/// <param name="Day">The Operating Day that it settles.</param>
/// <param name="Version">From 1 for each QSE, day and market.</param>
/// <param name="AsOf">When it was issued, from the postings that stood then.</param>
/// <param name="DisputeBy">The last day, to its end, on which it can be disputed.</param>
/// <param name="Net">The sum of the amounts that were calculated. Negative is paid to the QSE.</param>
/// <param name="Billed">What it puts on an invoice: the difference from the version before.</param>
/// <param name="NotCalculated">How many charge types have a line that was not.</param>
/// <param name="IsLatest">Whether no later version replaces it.</param>
/// <param name="Invoice">The invoice that bills it, once there is one.</param>
public sealed record StatementSummary(
    long Id, StatementKind Kind, bool IsResettlement, QseCode Qse, OperatingDay Day, int Version, Instant AsOf, LocalDate DisputeBy,
    decimal Net, decimal Billed, int NotCalculated, bool IsLatest, long? Invoice)
{
    public SettledMarket Market => Kind.Settles();

    /// <summary>"RTM Initial statement", "DAM resettlement".</summary>
    public string Title => IsResettlement ? $"{Market.Title()} resettlement" : $"{Kind.Title()} statement";
}

/// <summary>One QSE's day of one charge type.</summary>
/// <param name="Qse">Whose it is.</param>
/// <param name="ChargeType">The Protocols' name, such as <c>PCRUAMT</c>.</param>
/// <param name="Calculated">The sum of the lines that were calculated.</param>
/// <param name="Lines">How many lines it has.</param>
/// <param name="NotCalculated">How many of them were not calculated.</param>
/// <param name="Causes">What was missing, in sentences.</param>
public sealed record ChargeTotal(QseCode Qse, string ChargeType, decimal Calculated, int Lines, int NotCalculated, IReadOnlyList<string> Causes)
{
    /// <summary>What earlier versions billed for the lines that are not calculated now. It stays billed.</summary>
    public decimal Held { get; init; }

    /// <summary>The difference from the version before.</summary>
    public decimal Billed { get; init; }

    /// <summary>What stood in for a finer input in any of its lines, and the like, in sentences.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The day's total; null unless every line was calculated.</summary>
    public decimal? Amount => NotCalculated == 0 ? Calculated : null;

    /// <summary>The sum of what was calculated; null when no line was.</summary>
    public decimal? Known => NotCalculated > 0 && NotCalculated == Lines ? null : Calculated;

    /// <summary>What the versions before this one billed between them.</summary>
    public decimal BilledBefore => Calculated + Held - Billed;

    public Determinant Charge => Determinant.Get(ChargeType);
}

/// <summary>An amount as it was issued; null when it was not calculated.</summary>
public sealed record StatementLine(Determinant Charge, Place Place, decimal? Amount);

/// <summary>A statement as it was issued. It holds all that it needs to explain itself.</summary>
public sealed class Statement
{
    private readonly Lazy<IReadOnlyList<Given>> determinants;
    private readonly Lazy<Calculation> calculation;

    internal Statement(StatementRecord record, IReadOnlyList<StatementSummary> versions, DayRules rules)
    {
        (Summary, Versions, Rules) = (versions.Single(version => version.Id == record.Id), versions, rules);
        Totals = StoredJson.Read<List<ChargeTotal>>(record.Totals);
        Lines = [.. ValueLines.Unpack(record.Amounts).Select(amount => new StatementLine(amount.Determinant, amount.Place, amount.Value))];
        determinants = new(() => Edition.Named(ValueLines.Unpack(record.Determinants)));
        calculation = new(() => new Calculation(rules, Determinants, record.Qse));
    }

    public StatementSummary Summary { get; }

    /// <summary>Every version for this QSE, day and market, oldest first.</summary>
    public IReadOnlyList<StatementSummary> Versions { get; }

    public DayRules Rules { get; }

    /// <summary>The company's name, as it is registered now.</summary>
    public string? QseName { get; internal init; }

    /// <summary>A charge type that the version before had and this one has not is here with no lines, since it is billed back.</summary>
    public IReadOnlyList<ChargeTotal> Totals { get; }

    public IReadOnlyList<StatementLine> Lines { get; }

    /// <summary>The formulas that it was issued under, and by which it explains itself.</summary>
    public Edition Edition => Edition.Of(Determinants);

    /// <summary>The QSE's own determinants, with the prices and market totals that its amounts used.</summary>
    public IReadOnlyList<Given> Determinants => determinants.Value;

    /// <summary>The corrections that it applies to the QSE's own determinants.</summary>
    public IReadOnlyList<Correction> Corrections { get; internal init; } = [];

    public StatementSummary? Previous => Versions.LastOrDefault(version => version.Version < Summary.Version);

    private IEnumerable<Given> Amounts => Lines.Select(line => new Given(line.Charge, line.Place, line.Amount));

    public Explanation Explain(StatementLine line) => calculation.Value.Explain(line.Charge, line.Place);

    public IReadOnlyList<string> NotesOf(StatementLine line) => calculation.Value.CaveatsOf(line.Charge, line.Place).Describe();

    /// <summary>The cent, if any, that an allocation's line got so that the allocation adds up.</summary>
    public decimal LeftoverOf(StatementLine line) => Determinants.FirstOrDefault(given => given.Determinant == line.Charge.Leftover && given.Place == line.Place).Value ?? 0;

    /// <summary>The lines that differ from another version's.</summary>
    public IReadOnlyList<Moved> LinesMovedSince(Statement other) => Moved.Between(other.Amounts, Amounts);

    /// <summary>The inputs that differ from another version's: all of them, or those that one line's formula reads in either version.</summary>
    public IReadOnlyList<Moved> InputsMovedSince(Statement other, Moved? line = null) =>
        line is null ? Moved.Between(other.Determinants, Determinants) : Moved.Between(other.InputsOf(line), InputsOf(line));

    private IEnumerable<Given> InputsOf(Moved line) => calculation.Value.Explain(line.Determinant, line.Place).Leaves.Distinct();
}

/// <summary>What issuing did: how many statements it issued, how many QSEs already had the same amounts, and how many of the new ones lack an amount.</summary>
public sealed record IssueOutcome(int Issued, int Unchanged, int Incomplete);
