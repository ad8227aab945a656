namespace Portal.Market.Postings;

/// <summary>The Ancillary Service Plan: how much of each service the market needs.</summary>
public sealed class AsPlan : Product
{
    private static readonly ColumnSet Set = new();

    private static readonly Rule Sign = new("as-plan.negative", "4.2.1.1", "A planned quantity is not negative.");
    private static readonly Rule InForce = new("as-plan.drrs-not-in-force", "4.2.1.1", "The plan has DRRS only where NPRR1235 is in force.");
    private static readonly Rule Complete = new("as-plan.service-missing", "4.2.1.1", "A service left out of the plan gives no QSE an obligation for it.");

    public static readonly IReadOnlyDictionary<Service, Column> Mw = Enum.GetValues<Service>().ToDictionary(
        service => service,
        service => Set.Number($"{service.Code()} Plan", Measure.Mw, service.Title(), aliases: [$"{service.Title()} Plan"]));

    public static readonly AsPlan Product = new();

    private AsPlan()
        : base("as-plan", "AS Plan", Audience.PostedToAll, Set)
    {
    }

    public override string Purpose => "The MW of each Ancillary Service that the market needs in each hour. Obligations are shares of it.";

    public override string Section => "4.2.1.1";

    public override int Rank => 1;

    public static ItemId On(OperatingDay day) => new(Product, QseCode.None, ItemKey.None, day);

    public override bool Offers(Column column, ItemId id, Resource? resource, DayRules rules) => rules.HasDrrs || column != Mw[Service.Drrs];

    internal override IEnumerable<Finding> Check(ItemCheck check)
    {
        foreach (var (service, column) in Mw)
        {
            var exists = check.Rules.Services.Contains(service);
            foreach (var row in check.Hours)
            {
                var mw = row.Number(column);
                if (mw < 0)
                    yield return Sign.Error($"{Say.Mw(mw)} is a negative quantity.", "Give 0 MW or more.").At(row, column, 0);
                else if (mw > 0 && !exists)
                    yield return InForce.Error($"DRRS does not exist in this market on {check.Id.Day}.", "Give 0 MW, or leave it out.").At(row, column, 0);
            }

            if (exists && check.Hours.Where(row => row[column].IsEmpty).ToList() is [var first, ..] blank)
            {
                yield return Complete.Warning(
                    $"There is no {service.Title()} quantity for HE {Hour.Runs([.. blank.Select(row => row.Hour)], check.Id.Day)}, so no obligation follows.",
                    "Give the quantity, or 0 MW if none is needed.").At(first, column);
            }
        }
    }
}
