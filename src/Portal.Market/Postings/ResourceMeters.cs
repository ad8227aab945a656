namespace Portal.Market.Postings;

/// <summary>What an ESR took to charge, or what a Resource within a net-metered site telemetered.</summary>
public sealed class ResourceMeters : IntervalPosting
{
    public const string Wsl = "WSL";
    public const string NonWsl = "NONWSL";
    public const string Scada = "SCADA";

    private static readonly Rule Charging = new("meter.charging", "6.6.3.1(3)", "Charging load is an ESR's, and is zero or negative.");

    public static readonly ResourceMeters Product = new();

    private ResourceMeters()
        : base(
            "resource-meters", "Resource meters", Audience.PostedToQse, ByInterval("Resource Energy", MeteredLoad.Metered, required: true),
            KeyColumn.Resource, new KeyColumn("Meter Type") { Codes = [Wsl, NonWsl, Scada] })
    {
    }

    public override string Purpose =>
        "An ESR's charging in MWh, negative, with or without WSL treatment; or a Resource's output within its site.";

    public override string Section => "6.6.3.1";

    public override bool Suits(Resource resource) => !resource.IsLoad;

    public override IEnumerable<ItemKey> KeysOf(Resource resource) =>
        (resource.Kind == ResourceKind.Storage ? [Wsl, NonWsl, Scada] : new[] { Scada }).Select(type => new ItemKey(resource.Name, type));

    internal override IEnumerable<Finding> Check(ItemCheck check)
    {
        if (check.Id.Key[1] == Scada || check.Hours.Count == 0)
            return [];
        if (check.Resource is { Kind: not ResourceKind.Storage } resource)
        {
            var fault = Charging.Error($"{resource.Name} is not an ESR.", "Post what it took as part of its QSE's metered load.");
            return [fault with { Field = KeyColumn.Resource.Name, Value = resource.Name }];
        }

        return
            from each in Values(check)
            where each.Value > 0
            select Charging.Error($"{Say.Mwh(each.Value)} is positive.", "Post charging with a minus sign.").At(each.Row, each.Column, 0);
    }
}
