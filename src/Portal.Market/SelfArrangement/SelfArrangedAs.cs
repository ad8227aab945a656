using Portal.Market.Postings;

namespace Portal.Market.SelfArrangement;

/// <summary>The part of its Ancillary Service obligations that a QSE covers itself, from its Resources or by trades.</summary>
public sealed class SelfArrangedAs : Product
{
    private static readonly ColumnSet Set = new();

    public static readonly Column RegUp = Declare("RegUp", "Reg-Up");
    public static readonly Column RegDown = Declare("RegDown", "Reg-Down");

    /// <summary>Non-Spin from Resources that SCED can dispatch.</summary>
    public static readonly Column NonSpin = Declare("NonSpin", "Non-Spin");

    /// <summary>Non-Spin from loads that are not controllable. It adds to <see cref="NonSpin"/>.</summary>
    public static readonly Column NonSpinManual = Declare("NSPNM", "Non-Spin load");
    public static readonly Column RrsPfr = Declare("RRSPFR", "RRS-PFR");
    public static readonly Column RrsFfr = Declare("RRSFFR", "RRS-FFR");
    public static readonly Column RrsUfr = Declare("RRSUFR", "RRS-UFR");
    public static readonly Column EcrsSced = Declare("ECRSSD", "ECRS SCED", "Total Self-Arranged AS ECRSS");
    public static readonly Column EcrsManual = Declare("ECRSMD", "ECRS manual", "Total Self-Arranged AS ECRSM");
    public static readonly Column Drrs = Declare("DRRS", "DRRS");

    /// <summary>The columns that add up to each service.</summary>
    public static readonly IReadOnlyDictionary<Service, IReadOnlyList<Column>> SubTypes = new Dictionary<Service, IReadOnlyList<Column>>
    {
        [Service.RegUp] = [RegUp],
        [Service.RegDown] = [RegDown],
        [Service.NonSpin] = [NonSpin, NonSpinManual],
        [Service.Rrs] = [RrsPfr, RrsFfr, RrsUfr],
        [Service.Ecrs] = [EcrsSced, EcrsManual],
        [Service.Drrs] = [Drrs],
    };

    public static readonly SelfArrangedAs Product = new();

    private SelfArrangedAs()
        : base("self-arranged", "Self-arranged AS", Audience.SubmittedByQse, Set)
    {
    }

    public override string Purpose => "How much of each obligation you cover yourself, from your Resources or by trades. The DAM buys the rest for you.";

    public override string Section => "4.4.7.1";

    public override ProductFamily Family => ProductFamily.SelfArrangement;

    internal override Citation DeadlineCitation => "4.4.7.1(2), (3)";

    public override IReadOnlyList<ReferenceColumn> References { get; } =
    [
        .. SubTypes.Select(service => new ReferenceColumn(
            $"{service.Key.Title()} obligation", Obligations.Product, Obligations.Advisory[service.Key], service.Value)),
    ];

    /// <summary>A service's sub-types together. A blank cell, or an hour that was not sent, is 0 MW.</summary>
    public static decimal Total(HourRow? row, Service service) => SubTypes[service].Sum(column => row?.Number(column) ?? 0);

    public override Instant? Closes(DayRules rules, Hour hour) => rules.Deadlines.DamCloses;

    public override bool Offers(Column column, ItemId id, Resource? resource, DayRules rules) => rules.HasDrrs || column != Drrs;

    internal override IEnumerable<Finding> Check(ItemCheck check) => SelfArrangedRules.Check(check);

    private static Column Declare(string code, string label, params string[] aliases) =>
        Set.Number($"Total Self-Arranged AS {code}", Measure.Mw, label, aliases: [$"Self-Arranged {code}", .. aliases]);
}
