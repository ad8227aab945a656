using Portal.Market.Trades;

namespace Portal.Market.Supplemental;

/// <summary>A record of one SASM, whose number is the last part of its key.</summary>
public abstract class SasmPosting : Product
{
    private const int LastNumber = 99;

    private static readonly Rule InForce = new("sasm.not-in-force", Sasm.Section, "SASMs, and the charges for failure that go with them, exist only before RTC+B.");
    private static readonly Rule NotNegative = Declare("negative", Sasm.Section, "No quantity or price of a SASM, and no failure quantity, is negative.");
    private static readonly Rule Numbered = Declare("number", Rule.PortalsOwn, "A day's SASMs are numbered from 1 to 99.");
    private static readonly Rule Noticed = Declare("noticed", Sasm.Cite("(2)"), "A SASM deals only in the services and hours of its notice.");

    private static readonly KeyColumn NumberKey = new("SASM Number");

    private protected SasmPosting(string code, string title, Audience audience, ColumnSet columns, params KeyColumn[] before)
        : base(code, title, audience, columns, [.. before, NumberKey])
    {
    }

    public override string Section => Citation.Section;

    public override Citation Citation => Sasm.Section;

    internal static IEnumerable<AsType> Types => AsType.All.Where(type => type != AsType.Drrs);

    internal static Rule Declare(string id, Citation section, string summary) => new($"sasm.{id}", section, summary) { Until = Revision.RtcB };

    internal static int? NumberOf(ItemId id) =>
        id.Key[id.Product.Key.Count - 1] is var text && int.TryParse(text, out var number) && number is >= 1 and <= LastNumber && $"{number}" == text ? number : null;

    /// <summary>Every QSE's items of this SASM, or one QSE's.</summary>
    internal IEnumerable<Item> Of(Sasm sasm, Book book, QseCode? qse = null) => book.All(this, sasm.Day, qse).Where(item => NumberOf(item.Id) == sasm.Number);

    internal static IEnumerable<Finding> CheckDayAndSigns(ItemCheck check) => check.Rules.IsRtcB && Sasm.WhyNone(check.Rules) is { } why
        ? [InForce.Error(why, $"Use an Operating Day before {Revision.RtcB.From}.")]
        : from row in check.Hours
          from column in check.Id.Product.Columns
          where row.Number(column) < 0
          select NotNegative.Error($"{row[column]} is negative, which {column.Label} may not be.", "Give 0 or more.").At(row, column, 0);

    internal sealed override IEnumerable<Finding> Check(ItemCheck check) => CheckDayAndSigns(check).Concat(
        check.Rules.IsRtcB ? []
        : NumberOf(check.Id) is { } number ? Check(check, SasmNotices.Find(check.Rules, number, check.Book))
        : [Numbered.Error($"{Say.Quoted(check.Id.Key[Key.Count - 1])} is not a SASM's number.", $"Use 1 to {LastNumber}, with no leading zero.")]);

    /// <param name="check">The item.</param>
    /// <param name="sasm">Null when no notice has its number.</param>
    private protected virtual IEnumerable<Finding> Check(ItemCheck check, Sasm? sasm) => sasm is null
        ? [Noticed.Error($"{check.Id.Day} has no SASM {NumberOf(check.Id)}.", "Check the number and the day, or post its notice first.")]
        : from row in check.Hours
          from each in ByService()
          where row.Number(each.Column) > 0 && !sasm.Buys(row.Hour, each.Service)
          select Noticed.Error($"SASM {sasm.Number} is not for {each.Service.Title()} in this hour.", $"Leave it blank: the notice is for {sasm.Summary}.")
              .At(row, each.Column, 0);

    private protected abstract IEnumerable<(Service Service, Column Column)> ByService();

    private protected static Dictionary<Service, Column> Each(ColumnSet set, string what, Measure measure) =>
        Sasm.Services.ToDictionary(service => service, service => set.Number($"SASM {service.Code()} {what}", measure, $"{service.Title()} {what}"));

    private protected static Dictionary<AsType, Column> EachType(ColumnSet set, string what, Measure measure) =>
        Types.ToDictionary(type => type, type => set.Number($"SASM {type.Code} {what}", measure, type.Title));

    private protected static IEnumerable<(Service Service, Column Column)> Pairs(params IReadOnlyDictionary<Service, Column>[] families) =>
        families.SelectMany(family => family).Select(each => (each.Key, each.Value));
}
