using Portal.Market.Settlement;

namespace Portal.Web.Commands;

/// <summary>Explanations for a person at a terminal: each formula, then its inputs, indented. A value is worked out only the first time that it is met.</summary>
internal static class ExplanationText
{
    public static void Write(TextWriter output, OperatingDay day, IEnumerable<Explanation> values, IEnumerable<Amount> amounts)
    {
        var billed = amounts.ToDictionary(amount => (amount.Charge, amount.Place), amount => amount.Value);
        HashSet<(Determinant, Place)> worked = [];
        foreach (var value in values)
        {
            output.WriteLine($"{day}: {value.Determinant.Title}, section {value.Section}");
            worked.Remove((value.Determinant, value.Place));
            WriteValue(value, "");
            foreach (var caveat in value.Caveats.Describe())
                output.WriteLine($"Note: {caveat}");
            output.WriteLine();
        }

        void WriteValue(Explanation value, string indent)
        {
            var (determinant, key) = (value.Determinant, (value.Determinant, value.Place));
            var isNew = worked.Add(key);
            var note = value.IsGiven ? " (given)" : value.Formula is not null && !isNew ? " (worked above)" : "";
            var shown = value.Value is { } known ? $"{determinant.Format(known)} {value.Unit}".TrimEnd() : "not known";
            var rounded = billed.GetValueOrDefault(key) is { } cents && cents != value.Value ? $", billed as {determinant.Format(cents)}" : "";
            var name = determinant.IsOurs ? $"{determinant} (our name)" : determinant.Code;
            output.WriteLine(FindingText.Printable($"{indent}{name}{Subscripts(value.Place)} = {shown}{rounded}{note}"));
            if (!isNew || value.Formula is null)
                return;
            output.WriteLine($"{indent}  = {value.Formula}");
            output.WriteLine($"{indent}  = {value.Worked}");
            foreach (var input in value.Inputs)
                WriteValue(input, $"{indent}    ");
        }
    }

    private static string Subscripts(Place place)
    {
        string[] parts =
        [
            $"{place.Qse}",
            place.Subject,
            place.Hour is { } hour ? $"hour {hour}" : "",
            place.Interval > 0 ? $"interval {place.Interval}" : "",
            place.Run > 0 ? $"run {place.Run}" : "",
        ];
        return place == Place.Everywhere ? "" : $" [{string.Join(", ", parts.Where(part => part.Length > 0))}]";
    }
}
