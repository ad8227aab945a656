namespace Portal.Market.Settlement;

internal static class LargestRemainder
{
    private const decimal Cent = 0.01m;

    /// <summary>
    /// The cents to add to each amount, once rounded, so that together they make their exact total rounded. They go to
    /// those that rounding moved furthest the other way; of equals, to the first.
    /// </summary>
    public static decimal[] Leftovers(IReadOnlyList<decimal> exact)
    {
        var left = Amount.ToCents(exact.Sum()) - exact.Sum(Amount.ToCents);
        var leftovers = new decimal[exact.Count];
        var sign = Math.Sign(left);
        foreach (var index in Enumerable.Range(0, exact.Count).OrderByDescending(index => sign * (exact[index] - Amount.ToCents(exact[index]))).Take((int)(Math.Abs(left) / Cent)))
            leftovers[index] = sign * Cent;
        return leftovers;
    }
}
