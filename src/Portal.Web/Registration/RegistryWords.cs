namespace Portal.Web.Registration;

/// <summary>ERCOT's codes, in words.</summary>
internal static class RegistryWords
{
    public static readonly IReadOnlyList<ResourceTraits> Traits = [.. Enum.GetValues<ResourceTraits>().Where(trait => trait != ResourceTraits.None)];

    public static string Title(this ResourceType type) => type switch
    {
        ResourceType.NUC => "Nuclear",
        ResourceType.CLLIG => "Coal or lignite",
        ResourceType.HYDRO => "Hydro",
        ResourceType.CCGT90 => "Combined cycle over 90 MW",
        ResourceType.CCLE90 => "Combined cycle up to 90 MW",
        ResourceType.GSSUP => "Gas steam, supercritical",
        ResourceType.GSREH => "Gas steam, reheat",
        ResourceType.GSNONR => "Gas steam, non-reheat",
        ResourceType.SCGT90 => "Simple cycle over 90 MW",
        ResourceType.SCLE90 => "Simple cycle up to 90 MW",
        ResourceType.DSL => "Diesel",
        ResourceType.WIND => "Wind",
        ResourceType.PVGR => "Solar",
        ResourceType.RENEW => "Other renewable",
        ResourceType.PWRSTR => "Storage, before RTC+B",
        ResourceType.ESR => "Energy storage",
        ResourceType.CLR => "Controllable load",
        _ => "Non-controllable load",
    };

    public static string Title(this ResourceTraits trait) => trait switch
    {
        ResourceTraits.QSGR => "Quick start",
        ResourceTraits.SWGR => "Switchable",
        ResourceTraits.AGR => "Aggregate",
        ResourceTraits.DCCOUPLED => "DC-coupled",
        ResourceTraits.BLACKSTART => "Black Start",
        ResourceTraits.COSTSUNKNOWN => "Verifiable costs not known",
        _ => $"{trait}",
    };

    public static string QualifiedFor(this Resource resource) =>
        string.Join(", ", resource.Qualified.OrderBy(each => each.Key).Select(each => each.Value is { } mw ? $"{each.Key.Title()} ({Say.Mw(mw)})" : each.Key.Title()));

    public static string TraitTitles(this Resource resource) => string.Join(", ", Traits.Where(resource.Is).Select(trait => trait.Title()));
}
