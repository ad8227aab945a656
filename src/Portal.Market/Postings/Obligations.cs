namespace Portal.Market.Postings;

/// <summary>A QSE's share of each Ancillary Service.</summary>
public sealed class Obligations : Product
{
    private static readonly ColumnSet Set = new();

    public static readonly IReadOnlyDictionary<Service, Column> Advisory = Declare("Advisory");
    public static readonly IReadOnlyDictionary<Service, Column> Final = Declare("Final");

    public static readonly Obligations Product = new();

    private Obligations()
        : base("obligations", "AS obligations", Audience.PostedToQse, Set)
    {
    }

    public override string Purpose => "Each QSE's share of the Ancillary Service Plan: advisory at 06:00, final after the DAM.";

    public override string Section => "4.2.1.2";

    private static Dictionary<Service, Column> Declare(string stage) => Enum.GetValues<Service>().ToDictionary(
        service => service,
        service => Set.Number($"{Header(service)} Obligation {stage}", Measure.FineMw, $"{service.Title()} {stage.ToLowerInvariant()}"));

    private static string Header(Service service) => service switch { Service.RegUp => "Reg Up", Service.RegDown => "Reg Down", _ => service.Code() };
}
