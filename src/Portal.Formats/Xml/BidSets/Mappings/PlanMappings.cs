using Portal.Market.Files;
using Portal.Market.FirmFuel.Season;
using Portal.Market.Plans;

namespace Portal.Formats.Xml.BidSets.Mappings;

internal sealed class CopMapping() : BidMapping(Cop.Product, "COP", "COP", new KeyElement("resource", 0))
{
    private readonly Section[] sections =
    [
        new Periods("ResourceStatus", new Value("operatingMode", Cop.Status) { ErcotTakes = [.. ResourceStatus.All.Where(status => status.Until is null).Select(status => status.Code)] }),
        new Periods(
            "Limits",
            Value.Needed("hsl", Cop.Hsl),
            Value.Needed("lsl", Cop.Lsl),
            new Value("hel", Cop.Hel) { Assumed = (row => row[Cop.Hsl], "the HSL") },
            new Value("lel", Cop.Lel) { Assumed = (row => row[Cop.Lsl], "the LSL") },
            new Value("maxSOC", Cop.MaxSoc),
            new Value("minSOC", Cop.MinSoc),
            new Value("targetBeginSOC", Cop.PlannedSoc)),
        new Periods(
            "ASCapacity",
            new Value("regUp", Cop.Services[Qualification.RegUp]),
            new Value("regDown", Cop.Services[Qualification.RegDown]),
            new Unread("rrs", XmlRules.Value.Error("rrs is retired: RRS is planned by how it is provided.", "Use rrsPF, rrsFF or rrsUF.")),
            new Value("rrsPF", Cop.Services[Qualification.RrsPfr]),
            new Value("rrsFF", Cop.Services[Qualification.RrsFfr]),
            new Value("rrsUF", Cop.Services[Qualification.RrsUfr]),
            new Value("nonSpin", Cop.Services[Qualification.NonSpin]),
            new Value("ecrs", Cop.Services[Qualification.Ecrs]),
            new Value("portal:drrs", Cop.Services[Qualification.Drrs])),
    ];

    protected override Part[] Others { get; } = [new Unread("combinedCycle")];

    public override IReadOnlyList<Section> Sections(string[] keys) => sections;

    /// <summary>ERCOT requires every service in every hour.</summary>
    public override HourRow SpelledOut(HourRow row) =>
        row.IsBlank ? row : Filled(row, 0m, Cop.Services.Values.Except([Cop.Services[Qualification.Drrs]]));
}

internal sealed class OutputScheduleMapping() : BidMapping(OutputSchedule.Product, "OutputSchedule", "OS", new KeyElement("resource", 0))
{
    private const string DeleteOffers = "deleteTPOs";

    private readonly Section[] sections = [new Schedule("EnergySchedule", new Value("value1", OutputSchedule.Intervals[0])) { Intervals = OutputSchedule.Intervals }];

    protected override Part[] Others { get; } = [new Unread("combinedCycle"), new Unread(DeleteOffers)];

    public override IReadOnlyList<Section> Sections(string[] keys) => sections;

    public override void Read(Node bid, string[] values, ItemReading item)
    {
        var earlier = item.ValuesRead;
        base.Read(bid, values, item);
        if (item.Single(bid, DeleteOffers) is not { Text.Length: > 0 } flag)
            return;

        if (Codes.Boolean.Read(flag.Text) is not { } code)
            item.Report(Codes.Boolean.Fault(flag), flag);
        else if (code == "Y")
            item.WithdrawOffer(earlier);
    }
}

internal sealed class SelfScheduleMapping()
    : BidMapping(SelfSchedule.Product, "SelfSchedule", "SS", new KeyElement("source", 0), new KeyElement("sink", 1))
{
    private readonly Section[] sections =
        [new Schedule("EnergySchedule", new Value("value1", SelfSchedule.Intervals[0])) { Intervals = SelfSchedule.Intervals }];

    public override IReadOnlyList<Section> Sections(string[] keys) => sections;
}

internal sealed class AvailabilityPlanMapping()
    : BidMapping(AvailabilityPlan.Product, "AVP", "AVP", new KeyElement("resource", 0), new KeyElement("availabilityType", 1, Codes.Same("FFSS")))
{
    private readonly Section[] sections =
    [
        new Periods(
            "availabilityStatus",
            new Value("status", AvailabilityPlan.Status, Codes.Same(AvailabilityPlan.Available, AvailabilityPlan.Unavailable)),
            new Value("portal:reason", AvailabilityPlan.Reason)),
    ];

    public override IReadOnlyList<string?> Variants => ["FFSS"];

    public override IReadOnlyList<Section> Sections(string[] keys) => sections;
}
