namespace Portal.Market.Items;

/// <summary>What a number measures, and how finely it may be stated.</summary>
public sealed record Measure(string Unit, int Decimals)
{
    public static readonly Measure Mw = new("MW", 1);
    public static readonly Measure Mwh = new("MWh", 1);

    /// <summary>Obligations, awards and other MW that are computed rather than offered.</summary>
    public static readonly Measure FineMw = new("MW", 5);
    public static readonly Measure Dollars = new("$", 2);
    public static readonly Measure EnergyPrice = new("$/MWh", 2);
    public static readonly Measure CapacityPrice = new("$/MW", 2);
    public static readonly Measure FuelPrice = new("$/MMBtu", 4);
    public static readonly Measure Percent = new("%", 2);
}

public enum ColumnKind
{
    Number,
    Code,

    /// <summary>A moment, as <see cref="TimeCell"/> spells it.</summary>
    Time,

    /// <summary>A few words of the sender's own, kept as written.</summary>
    Words,
}

/// <summary>One value of a product's hour: a column of its grid and of its files.</summary>
public sealed class Column
{
    internal Column(int index, string name) => (Index, Name, Label) = (index, name, name);

    /// <summary>The header in clean files, and the name it is stored under: never change a released one.</summary>
    public string Name { get; }

    /// <summary>The short heading in a grid.</summary>
    public string Label { get; internal init; }

    public ColumnKind Kind { get; internal init; }

    /// <summary>Null unless it holds numbers.</summary>
    public Measure? Measure { get; internal init; }

    /// <summary>What a column of codes may hold. Null where the product's own rules judge the text.</summary>
    public IReadOnlyList<string>? Codes { get; internal init; }

    /// <summary>Other headers that mean this column, ERCOT's among them.</summary>
    public IReadOnlyList<string> Aliases { get; internal init; } = [];

    public bool IsRequired { get; internal init; }

    /// <summary>Which curve point, block or interval it belongs to, from 1; 0 for a column that does not repeat.</summary>
    public int Group { get; internal init; }

    internal int Index { get; }

    public override string ToString() => Name;
}

/// <summary>Numbers a product's columns in the order they are declared.</summary>
internal sealed class ColumnSet
{
    private readonly List<Column> columns = [];

    public IReadOnlyList<Column> All => columns;

    public Offers.CurveColumns? Curve { get; set; }

    public Column Number(string name, Measure measure, string? label = null, bool required = false, int group = 0, string[]? aliases = null) =>
        Add(new Column(columns.Count, name) { Measure = measure, Label = label ?? name, IsRequired = required, Group = group, Aliases = aliases ?? [] });

    public Column Code(string name, string[]? codes, string? label = null, bool required = false, int group = 0, string[]? aliases = null) =>
        Add(new Column(columns.Count, name)
        {
            Kind = ColumnKind.Code,
            Codes = codes,
            Label = label ?? name,
            IsRequired = required,
            Group = group,
            Aliases = aliases ?? [],
        });

    public Column Time(string name, string label, string[] aliases) =>
        Add(new Column(columns.Count, name) { Kind = ColumnKind.Time, Label = label, Aliases = aliases });

    public Column Words(string name, string label, string[] aliases) =>
        Add(new Column(columns.Count, name) { Kind = ColumnKind.Words, Label = label, Aliases = aliases });

    /// <summary>Y or N; blank means N.</summary>
    public Column Flag(string name, string? label = null, int group = 0, string[]? aliases = null) => Code(name, ["Y", "N"], label, group: group, aliases: aliases);

    private Column Add(Column column)
    {
        columns.Add(column);
        return column;
    }
}
