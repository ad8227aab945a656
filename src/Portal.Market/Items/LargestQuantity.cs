namespace Portal.Market.Items;

/// <summary>Keeps a slip of the keyboard in a plan, schedule or trade out of the market's totals.</summary>
internal static class LargestQuantity
{
    private const int HoursStored = 24;

    private static readonly Rule Bounded = new(
        "item.largest-quantity", Rule.PortalsOwn,
        "No MW of a COP, schedule, trade or self-arrangement is beyond 20,000 either way, and no SOC beyond 24 hours of that.");

    public static readonly Parameter LargestMw = new(
        "item.largest-mw", "Largest quantity in a plan, schedule, trade, bid or offer", 20_000, ParameterUnit.Mw, Rule.PortalsOwn)
    { Provenance = Provenance.OurChoice };

    public static List<Finding> Check(ItemCheck check)
    {
        var (findings, largestMw, columns) = (new List<Finding>(), check.Rules[LargestMw], check.Id.Product.Columns);
        foreach (var row in check.Hours)
        {
            for (var index = 0; index < columns.Count; index++)
            {
                var column = columns[index];
                if (row.Number(column) is not { } value || Math.Abs(value) <= largestMw)
                    continue;

                var largest = column.Measure == Measure.Mwh ? largestMw * HoursStored : largestMw;
                if (Math.Abs(value) > largest)
                    findings.Add(TooLarge(row, column, value, largest));
            }
        }

        return findings;
    }

    private static Finding TooLarge(HourRow row, Column column, decimal value, decimal largest)
    {
        var unit = column.Measure?.Unit;
        return Bounded.Error(
            $"{Say.Number(value)} {unit} is beyond the {Say.Number(largest)} {unit} that the portal takes.",
            $"Look for extra digits, and check that the value is in {unit}.").At(row, column, Math.Sign(value) * largest);
    }
}
