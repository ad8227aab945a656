using Portal.Market.Trades;

namespace Portal.Market.Supplemental;

/// <summary>
/// The part of its additional obligation that a QSE covers itself. It is kept as a posting, so that it is no product to send under RTC+B:
/// the QSE commits it through <see cref="Commitment"/>, and staff can still load or correct the record.
/// </summary>
public sealed class SasmSelfArranged : SasmPosting
{
    private const string Limits = "4.4.7.1(7)";

    private static readonly Rule OnlyIncrease = Declare("self-arranged-reason", Limits, "More may be self-arranged only in a SASM that adds to obligations.");
    private static readonly Rule InTime = Declare(
        "self-arranged-closed", Sasm.Cite("(2)"), "Additional self-arrangement is received within 30 minutes of the notice.");
    private static readonly Rule Final = Declare("self-arranged-final", Limits, "An additional self-arranged quantity cannot be changed once committed.");
    private static readonly Rule Within = Declare(
        "self-arranged-limit", Limits, "In a SASM a QSE self-arranges at most its additional obligation and a fixed allowance.");
    private static readonly Rule Excess = Declare(
        "self-arranged-excess", "4.4.7.1(1)", "What is self-arranged above the additional obligation is offered in the SASM at $0.");

    private static readonly Parameter ExtraRegulation = Allowance("regulation", "Reg-Up or Reg-Down", 25);
    private static readonly Parameter ExtraRrs = Allowance("rrs", "RRS", 100);
    private static readonly Parameter ExtraEcrs = Allowance("ecrs", "ECRS", 100);
    private static readonly Parameter ExtraNonSpin = Allowance("non-spin", "Non-Spin", 50);

    private static readonly ColumnSet Set = new();

    public static readonly IReadOnlyDictionary<AsType, Column> Mw = EachType(Set, "Self-Arranged", Measure.Mw);

    public static readonly SasmSelfArranged Product = new();

    private SasmSelfArranged()
        : base("sasm-self-arranged", "SASM self-arranged AS", Audience.PostedToQse, Set)
    {
    }

    public override string Purpose => "Before RTC+B: what each QSE committed to cover itself in answer to a SASM's notice.";

    public override Citation Citation => Limits;

    public override IReadOnlyList<ReferenceColumn> References { get; } =
    [
        .. Sasm.Services.Select(service => new ReferenceColumn(
            $"{service.Title()} obligation", SasmObligations.Product, SasmObligations.Additional[service], ColumnsOf(service))),
    ];

    public static IReadOnlyList<Column> ColumnsOf(Service service) => [.. AsType.Of(service).Select(type => Mw[type])];

    public static decimal Total(HourRow? row, Service service) => AsType.Of(service).Sum(type => row?.Number(Mw[type]) ?? 0);

    /// <summary>A QSE's own hours, with what rejects them because of when they come.</summary>
    public static SentItem Commitment(Sasm sasm, QseCode qse, IReadOnlyList<HourRow> rows, MarketState market)
    {
        var standing = market.Book[sasm.Id(Product, qse)];
        var faults =
            from row in rows
            from column in Product.Columns
            let committed = standing[row.Hour]?.Number(column)
            where committed is not null && committed != row.Number(column)
            select Final.Error($"{Say.Mw(committed)} of {column.Label} is committed and cannot be changed.", "Leave it as it is; a trade can pass it on.")
                .At(row, column);
        if (market.Now >= sasm.Closes)
        {
            faults = faults.Prepend(InTime.Error(
                $"SASM {sasm.Number} closed at {sasm.Closes.ToMinute()}; this was received at {market.Now.ToSecond()}.",
                "The SASM buys what you did not self-arrange."));
        }

        return new SentItem(standing.Id, rows) { ReadFindings = [.. faults] };
    }

    private protected override IEnumerable<(Service Service, Column Column)> ByService() => Mw.Select(each => (each.Key.Service, each.Value));

    private protected override IEnumerable<Finding> Check(ItemCheck check, Sasm? sasm) => sasm switch
    {
        null => base.Check(check, sasm),
        { Reason: SasmReason.Increase } => base.Check(check, sasm).Concat(CheckLimits(check, sasm)),
        _ => [OnlyIncrease.Error($"SASM {sasm.Number} replaces capacity, and adds to nobody's obligation.", "To take part, send an AS offer.")],
    };

    private static IEnumerable<Finding> CheckLimits(ItemCheck check, Sasm sasm)
    {
        var obligations = check.Related(SasmObligations.Product, check.Id.Key);
        foreach (var (row, service) in check.Hours.Join(sasm.Needs, row => row.Hour, need => need.Hour, (row, need) => (row, need.Service)))
        {
            var (total, owed, extra) = (Total(row, service), obligations[row.Hour]?.Number(SasmObligations.Additional[service]) ?? 0, check.Rules[ExtraOf(service)]);
            var (largest, most) = (ColumnsOf(service).OrderByDescending(row.Number).First(), Measure.Mw.RoundedDown(owed + extra));
            if (total > owed + extra)
            {
                yield return Within.Error(
                    $"{Say.Mw(total)} of {service.Title()} is more than the additional obligation of {Say.Mw(owed)} plus the {Say.Mw(extra)} allowed above it.",
                    $"Self-arrange {Say.Mw(most)} or less.").At(row, largest, most);
            }
            else if (total > owed)
            {
                yield return Excess.Warning(
                    $"The {Say.Mw(total - owed)} of {service.Title()} above the additional obligation is offered in the SASM at $0.",
                    "Back that part with a trade: your own Resources may cover only the obligation.").At(row, largest, owed);
            }
        }
    }

    private static Parameter ExtraOf(Service service) => service switch
    {
        Service.Rrs => ExtraRrs,
        Service.Ecrs => ExtraEcrs,
        Service.NonSpin => ExtraNonSpin,
        _ => ExtraRegulation,
    };

    private static Parameter Allowance(string id, string name, decimal mw) =>
        new($"sasm.extra-{id}", $"Self-arranged {name} allowed above a SASM's obligation", mw, ParameterUnit.Mw, Limits) { Until = Revision.RtcB };
}
