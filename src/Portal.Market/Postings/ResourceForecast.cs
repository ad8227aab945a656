namespace Portal.Market.Postings;

/// <summary>The short-term forecast of a wind or solar Resource, which limits its COP's HSL.</summary>
public sealed class ResourceForecast : Product
{
    private static readonly ColumnSet Set = new();

    private static readonly Rule Intermittent = new("forecast.resource-kind", "4.2.2, 4.2.3", "A forecast is for a wind or solar Resource.");
    private static readonly Rule Sign = new("forecast.negative", "4.2.2, 4.2.3", "A forecast is not negative.");

    public static readonly Column Mw = Set.Number("Forecast MW", Measure.Mw, "Forecast", required: true, aliases: ["STWPF", "STPPF"]);

    public static readonly ResourceForecast Product = new();

    private ResourceForecast()
        : base("resource-forecast", "Wind and solar forecast", Audience.PostedToQse, Set, KeyColumn.Resource)
    {
    }

    public override string Purpose => "What a wind or solar Resource is expected to produce; its COP's HSL may not be higher.";

    public override string Section => "4.2.2";

    public override bool Suits(Resource resource) => resource.IsIntermittent;

    internal override IEnumerable<Finding> Check(ItemCheck check)
    {
        if (check.Resource is { IsIntermittent: false } resource && check.Hours.Count > 0)
        {
            yield return Intermittent.Error(
                $"{resource.Name} is of the type {resource.Type}, not wind or solar.",
                "Leave it out, or correct its registered type.") with
            { Field = KeyColumn.Resource.Name, Value = resource.Name };
        }

        foreach (var row in check.Hours.Where(row => row.Number(Mw) < 0))
            yield return Sign.Error($"{Say.Mw(row.Number(Mw))} is a negative forecast.", "Give 0 MW or more.").At(row, Mw, 0);
    }
}
