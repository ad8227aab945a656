namespace Portal.Formats.Layouts;

internal static class NearestName
{
    /// <summary>The heading that the fewest edits reach, unless it takes rewriting half the name.</summary>
    public static string? To(string name, IEnumerable<Heading> headings, int mostEdits = int.MaxValue)
    {
        var folded = Heading.Fold(name);
        return (from heading in headings
                from spelling in heading.Spellings
                where folded.Length <= 2 * spelling.Length
                let edits = Distance(folded, spelling)
                where edits <= mostEdits && 2 * edits <= Math.Max(folded.Length, spelling.Length)
                orderby edits
                select heading.Name).FirstOrDefault();
    }

    /// <summary>Levenshtein's distance.</summary>
    private static int Distance(string from, string to)
    {
        int[] costs = [.. Enumerable.Range(0, to.Length + 1)];
        foreach (var letter in from)
        {
            var diagonal = costs[0]++;
            for (var index = 1; index <= to.Length; index++)
            {
                var replaced = diagonal + (letter == to[index - 1] ? 0 : 1);
                diagonal = costs[index];
                costs[index] = Math.Min(replaced, Math.Min(costs[index], costs[index - 1]) + 1);
            }
        }

        return costs[^1];
    }
}
