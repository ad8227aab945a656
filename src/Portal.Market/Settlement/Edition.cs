namespace Portal.Market.Settlement;

/// <summary>How a determinant gets its values.</summary>
/// <param name="Kind">Whether it is an input, and what its absence means.</param>
/// <param name="Drivers">A computed determinant arises wherever one of these has a value.</param>
/// <param name="Formula">Null for an input.</param>
internal sealed record Method(DeterminantKind Kind, IReadOnlyList<Determinant> Drivers, Formula? Formula)
{
    /// <summary>It also arises wherever these have a value, but does not depend on them.</summary>
    public IReadOnlyList<Determinant> Companions { get; init; } = [];
}

/// <summary>
/// A method that a later edition replaced, kept so that issued statements still explain their amounts.
/// Declare one as a static field under <c>Superseded</c>, and never change it.
/// </summary>
/// <param name="Last">The last edition that had it.</param>
/// <param name="Determinant">What it computed.</param>
/// <param name="Method">How.</param>
internal sealed record Former(int Last, Determinant Determinant, Method Method)
{
    public static Former Computed(int last, Determinant determinant, Determinant[] wherever, Formula formula, params Determinant[] beside)
    {
        var kind = determinant.Kind == DeterminantKind.Charge ? DeterminantKind.Charge : DeterminantKind.Intermediate;
        return new(last, determinant, new Method(kind, wherever, formula) { Companions = beside });
    }

    public static Former Input(int last, Determinant determinant, DeterminantKind kind) => new(last, determinant, new Method(kind, [], null));
}

/// <summary>The portal's formulas as one release had them. A statement names its edition among its determinants.</summary>
public sealed class Edition
{
    /// <summary>Release 0.1.0, whose statements name none.</summary>
    public const int First = 1;

    public const int Second = 2;

    public const int Latest = Second;

    public static readonly Determinant Row = Determinant.Rate("EDITION", "Edition of the portal's formulas", "", Rule.PortalsOwn, Per.Day).Ours();

    private static readonly Lazy<Former[]> Formers = new(() => [.. Declared.Fields<Former>().OrderBy(former => former.Last)]);

    private readonly Dictionary<Determinant, Method> replaced;

    private Edition(int number)
    {
        Number = number;
        replaced = (number == Latest ? [] : Formers.Value)
            .Where(former => former.Last >= number)
            .DistinctBy(former => former.Determinant)
            .ToDictionary(former => former.Determinant, former => former.Method);
    }

    public int Number { get; }

    public Given AsGiven => new(Row, Place.Everywhere, Number);

    /// <summary>The one that the determinants name, or else the latest.</summary>
    /// <exception cref="RefusedException">They name one that this release lacks.</exception>
    public static Edition Of(IEnumerable<Given> determinants)
    {
        var named = determinants.Where(given => given.Determinant == Row).Select(given => given.Value).DefaultIfEmpty(Latest).First();
        return named is { } number and >= First and <= Latest && decimal.IsInteger(number)
            ? new Edition((int)number)
            : throw new RefusedException(
                $"{Row} is {(named is null ? "blank" : Say.Number(named))}, and this release has editions {First} to {Latest}. " +
                "Use a newer release, or remove the row to settle by this one's formulas.");
    }

    /// <summary>What a statement stored, with the row that release 0.1.0 did not write.</summary>
    public static IReadOnlyList<Given> Named(IReadOnlyList<Given> stored) =>
        stored.Any(given => given.Determinant == Row) ? stored : [.. stored, new Given(Row, Place.Everywhere, First)];

    internal bool Has(Determinant determinant) => determinant.FirstEdition <= Number;

    internal Method MethodOf(Determinant determinant) => replaced.GetValueOrDefault(determinant) ?? determinant.Method;
}
