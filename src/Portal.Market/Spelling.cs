namespace Portal.Market;

public static class Spelling
{
    /// <summary>Levenshtein's distance, with two neighbours swapped counting as one edit.</summary>
    public static int Distance(string from, string to)
    {
        int[] costs = [.. Enumerable.Range(0, to.Length + 1)];
        var (previous, earlier) = (new int[costs.Length], new int[costs.Length]);
        for (var row = 1; row <= from.Length; row++)
        {
            (earlier, previous, costs) = (previous, costs, earlier);
            costs[0] = row;
            for (var index = 1; index <= to.Length; index++)
            {
                var replaced = previous[index - 1] + (from[row - 1] == to[index - 1] ? 0 : 1);
                costs[index] = Math.Min(replaced, Math.Min(previous[index], costs[index - 1]) + 1);
                if (row > 1 && index > 1 && from[row - 1] == to[index - 2] && from[row - 2] == to[index - 1])
                    costs[index] = Math.Min(costs[index], earlier[index - 2] + 1);
            }
        }

        return costs[^1];
    }
}
