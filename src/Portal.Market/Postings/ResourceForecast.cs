namespace Portal.Market.Postings;

/// <summary>The short-term forecast of a wind or solar Resource, which limits its COP's HSL.</summary>
public sealed class ResourceForecast : Product
{
    private static readonly ColumnSet Set = new();

    public static readonly Column Mw = Set.Number("Forecast MW", Measure.Mw, "Forecast", required: true, aliases: ["STWPF", "STPPF"]);

    public static readonly ResourceForecast Product = new();

    private ResourceForecast()
        : base("resource-forecast", "Wind and solar forecast", Audience.PostedToQse, Set, KeyColumn.Resource)
    {
    }

    public override string Purpose => "What a wind or solar Resource is expected to produce; its COP's HSL may not be higher.";

    public override string Section => "4.2.2";

    public override bool Suits(Resource resource) => resource.IsIntermittent;
}
