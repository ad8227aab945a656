namespace Portal.Market.Settlement;

/// <summary>Part of a formula written twice: in the Protocols' names, and with the numbers put in.</summary>
internal sealed record Working(Working.Text Names, Working.Text Numbers)
{
    private const int MostTermsWritten = 12;

    /// <summary>How tightly an expression holds together, which decides its brackets.</summary>
    internal enum Binding
    {
        Sum,
        Product,
        Atom,
    }

    public static Working Constant(decimal value) => new(Number(Say.Number(value)), Number(Say.Number(value)));

    public static Working Of(Determinant determinant, decimal? value) =>
        new(new Text(determinant.Code), Number(value is { } known ? determinant.Format(known) : "?"));

    public static Working Plus(Working left, Working right) => Join(left, "+", right, Binding.Sum, Binding.Sum);

    public static Working Minus(Working left, Working right) => Join(left, "−", right, Binding.Sum, Binding.Product);

    public static Working Times(Working left, Working right) => Join(left, "×", right, Binding.Product, Binding.Product);

    public static Working Over(Working left, Working right) => Join(left, "÷", right, Binding.Product, Binding.Atom);

    public static Working Call(string function, Working first, Working second) =>
        new(new Text($"{function}({first.Names.Content}, {second.Names.Content})"), new Text($"{function}({first.Numbers.Content}, {second.Numbers.Content})"));

    /// <summary>A sum over subscripts: one term in names, each of them in numbers.</summary>
    public static Working Sigma(Determinant over, IReadOnlyList<Working> terms)
    {
        if (terms.Count == 0)
            return new Working(new Text($"Σ {over.Code}"), new Text("0"));
        var written = string.Join(" + ", terms.Take(MostTermsWritten).Select(term => term.Numbers.Content));
        var rest = terms.Count > MostTermsWritten ? $" + {terms.Count - MostTermsWritten} more" : "";
        return new Working(new Text($"Σ {terms[0].Names.Within(Binding.Atom)}"), terms.Count == 1 ? terms[0].Numbers : new Text(written + rest, Binding.Sum));
    }

    public Working Negated() => Times(Constant(-1), this);

    private static Text Number(string digits) => new(digits.StartsWith('-') ? $"(−{digits[1..]})" : digits);

    private static Working Join(Working left, string sign, Working right, Binding binding, Binding rightNeeds)
    {
        return new Working(Write(left.Names, right.Names), Write(left.Numbers, right.Numbers));

        Text Write(Text first, Text second) => new($"{first.Within(binding)} {sign} {second.Within(rightNeeds)}", binding);
    }

    internal readonly record struct Text(string Content, Binding Binding = Binding.Atom)
    {
        public string Within(Binding needed) => Binding < needed ? $"({Content})" : Content;
    }
}
