namespace Portal.Market.Registration;

/// <summary>A QSE's short name, such as <c>QPECAN</c>, in capitals.</summary>
public readonly record struct QseCode : IComparable<QseCode>
{
    private readonly string? text;

    public QseCode(string? text) => this.text = string.IsNullOrWhiteSpace(text) ? null : text.Trim().ToUpperInvariant();

    /// <summary>No QSE: what a price or a plan for the whole market belongs to.</summary>
    public static QseCode None => default;

    public bool IsNone => text is null;

    public int CompareTo(QseCode other) => string.CompareOrdinal(text, other.text);

    public override string ToString() => text ?? "";

    public static bool operator <(QseCode left, QseCode right) => left.CompareTo(right) < 0;

    public static bool operator >(QseCode left, QseCode right) => left.CompareTo(right) > 0;

    public static bool operator <=(QseCode left, QseCode right) => left.CompareTo(right) <= 0;

    public static bool operator >=(QseCode left, QseCode right) => left.CompareTo(right) >= 0;
}
