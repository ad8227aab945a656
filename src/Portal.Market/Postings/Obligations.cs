namespace Portal.Market.Postings;

/// <summary>A QSE's share of each Ancillary Service.</summary>
public sealed class Obligations : Product
{
    private static readonly ColumnSet Set = new();

    private static readonly Rule Sign = new("obligation.negative", "4.2.1.2", "An obligation is not negative.");
    private static readonly Rule InForce = new("obligation.drrs-not-in-force", "4.2.1.2", "There is a DRRS obligation only where NPRR1235 is in force.");

    public static readonly IReadOnlyDictionary<Service, Column> Advisory = Declare("Advisory");
    public static readonly IReadOnlyDictionary<Service, Column> Final = Declare("Final");

    public static readonly Obligations Product = new();

    private Obligations()
        : base("obligations", "AS obligations", Audience.PostedToQse, Set)
    {
    }

    public override string Purpose => "Each QSE's share of the Ancillary Service Plan: advisory at 06:00, final after the DAM.";

    public override string Section => "4.2.1.2";

    public static ItemId Of(QseCode qse, OperatingDay day) => new(Product, qse, ItemKey.None, day);

    public override bool Offers(Column column, ItemId id, Resource? resource, DayRules rules) => Exists(column, rules);

    internal override IEnumerable<Finding> Check(ItemCheck check)
    {
        foreach (var row in check.Hours)
        {
            foreach (var column in Columns)
            {
                var mw = row.Number(column);
                if (mw < 0)
                    yield return Sign.Error($"{Say.Mw(mw)} is a negative obligation.", "Give 0 MW or more.").At(row, column, 0);
                else if (mw > 0 && !Exists(column, check.Rules))
                    yield return InForce.Error($"DRRS does not exist in this market on {check.Id.Day}.", "Give 0 MW, or leave the column out.").At(row, column, 0);
            }
        }
    }

    private static bool Exists(Column column, DayRules rules) => rules.HasDrrs || (column != Advisory[Service.Drrs] && column != Final[Service.Drrs]);

    private static Dictionary<Service, Column> Declare(string stage) => Enum.GetValues<Service>().ToDictionary(
        service => service,
        service => Set.Number($"{Header(service)} Obligation {stage}", Measure.FineMw, $"{service.Title()} {stage.ToLowerInvariant()}"));

    private static string Header(Service service) => service switch { Service.RegUp => "Reg Up", Service.RegDown => "Reg Down", _ => service.Code() };
}
