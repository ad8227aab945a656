using Portal.Formats.Reading;
using Portal.Market.Files;

namespace Portal.Formats.Layouts;

/// <summary>What a table's units and figures say for one layout, among several that fit its header.</summary>
internal enum Evidence
{
    None,
    Likely,
    Certain,
}

/// <summary>Decides between layouts that fit one header: by the sender's word, by evidence, or else by a guess that it reports.</summary>
internal static class LayoutChoice
{
    /// <param name="rivals">Those that fit, the likeliest first.</param>
    /// <param name="table">What they would read.</param>
    /// <param name="wanted">What the sender says that it is.</param>
    public static (Layout Layout, LayoutQuestion? Question) Among(IReadOnlyList<Layout> rivals, HeadedTable table, Product? wanted)
    {
        if (rivals is [var only])
            return (only, null);

        List<Product> products = [.. rivals.Select(rival => rival.Holds[0])];
        if (wanted is not null)
        {
            var named = rivals.FirstOrDefault(rival => rival.Holds[0] == wanted) ?? throw new UnreadableFileException(
                table.File, $"Its header does not fit the layout {wanted.Code}. Choose {Codes(products)}.");
            return (named, null);
        }

        var weighed = rivals.Select(rival => (Layout: rival, Evidence: rival.Weigh?.Invoke(table) ?? Evidence.None)).ToList();
        var best = weighed.MaxBy(each => each.Evidence).Layout;
        var isSettled = weighed.Count(each => each.Evidence == Evidence.Certain) == 1;
        return (best, isSettled ? null : new LayoutQuestion(table.File, best.Holds[0], products));
    }

    public static Finding Assumption(LayoutQuestion question) => FileRules.Layout.Warning(
        $"The header fits {Say.List(question.Choices.Select(each => each.Title))} alike. It was read as {question.Assumed.Title}.",
        $"Say which it is: the layout is {Codes(question.Choices)} (--layout in a command, layout= in the API).");

    private static string Codes(IEnumerable<Product> products) => Say.Either(products.Select(product => product.Code));
}
