using System.Text.RegularExpressions;

namespace Portal.Market.Items;

/// <summary>One part of a product's key.</summary>
public sealed partial record KeyColumn(string Name, params IReadOnlyList<string> Aliases)
{
    /// <summary>The validator checks that the sender represents it, and hands it to the rules.</summary>
    public static readonly KeyColumn Resource = new("Resource Name", "Resource", "Generation Resource Name", "Load Resource Name");

    public static readonly KeyColumn SettlementPoint = new("Settlement Point", "Settlement Point Name");

    /// <summary>The values it may have, where they are a fixed set.</summary>
    public IReadOnlyList<string>? Codes { get; init; }

    /// <summary>How a list of its codes shows one.</summary>
    public Func<string, string> Describe { get; init; } = code => code;

    /// <summary>A name that the QSE makes up, such as a bid ID, keeps its letter case. The market's names are in capitals.</summary>
    public bool KeepsCase { get; init; }

    /// <summary>Whether it names a Settlement Point.</summary>
    public bool IsPoint => Name is "Settlement Point" or "Source" or "Sink";

    /// <summary>Whether text could name a QSE, a Resource or a Settlement Point.</summary>
    public static bool IsName(string text) => NamePattern.IsMatch(text);

    public string Normalise(string text) => KeepsCase ? text.Trim() : text.Trim().ToUpperInvariant();

    [GeneratedRegex(@"^[A-Za-z0-9_-]{1,64}\z")]
    private static partial Regex NamePattern { get; }
}
