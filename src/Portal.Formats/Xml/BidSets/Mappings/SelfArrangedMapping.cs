using Portal.Market.Files;
using static Portal.Market.SelfArrangement.SelfArrangedAs;

namespace Portal.Formats.Xml.BidSets.Mappings;

/// <summary>ERCOT has a bid for each service, and the portal one item for them all.</summary>
internal sealed class SelfArrangedMapping() : BidMapping(Market.SelfArrangement.SelfArrangedAs.Product, "SelfArrangedAS", "SAA", new KeyElement("asType", 0, Types))
{
    private static readonly Codes Types = new(("Reg-Up", "REGUP"), ("Reg-Down", "REGDN"), ("Non-Spin", "NSPIN"), ("RRS", "RRS"), ("ECRS", "ECRS"), ("DRRS", "DRRS"));

    private readonly OrderedDictionary<string, Section[]> services = new()
    {
        ["REGUP"] = Capacity([new Value("value1", RegUp)]),
        ["REGDN"] = Capacity([new Value("value1", RegDown)]),
        ["RRS"] = Capacity(
            [new Unread("value1", XmlRules.Ignored.Warning("value1 is ignored for RRS.", "Give the MW in rrs_values, as rrspf_value, rrsff_value and rrsuf_value."))],
            new Value("rrspf_value", RrsPfr),
            new Value("rrsff_value", RrsFfr),
            new Value("rrsuf_value", RrsUfr)),
        ["ECRS"] = Capacity([new Value("value1", EcrsSced), new Value("ecrsm_value", EcrsManual)]),
        ["NSPIN"] = Capacity([new Value("value1", NonSpin), new Value("nspnm_value", NonSpinManual)]),
        ["DRRS"] = Capacity([new Value("value1", Drrs)]),
    };

    public override IReadOnlyList<string?> Variants => services.Keys;

    public override IReadOnlyList<Section> Sections(string[] keys) => services.GetValueOrDefault(keys[0]) ?? [];

    /// <summary>ERCOT requires value1 beside a manual quantity, and all three kinds of RRS.</summary>
    public override HourRow SpelledOut(HourRow row)
    {
        var arranged = SubTypes.Values.Where(service => service.Any(column => !row[column].IsEmpty));
        return Filled(row, 0m, arranged.SelectMany(service => service).Except([NonSpinManual, EcrsManual]));
    }

    private static Section[] Capacity(Part[] point, params Part[] rrsValues) =>
        [new Schedule("CapacitySchedule", point) { RrsValues = rrsValues }];
}
