using Portal.Market.Settlement.DayAhead;
using Portal.Market.Settlement.RealTime;
using static Portal.Market.Settlement.Determinant;

namespace Portal.Market.Settlement.Supplemental;

/// <summary>
/// Before RTC+B: one service's net cost in the DAM and the SASMs, shared out on actual load, less what the DAM statement charged (6.7.4).
/// </summary>
internal sealed class CostReallocation
{
    private const string Section = "6.7.4";
    private const Per QseHour = Per.Qse | Per.Hour;

    // Shares are quotients, so quantities that cancel leave a trace in the last digits, which must not become a divisor.
    private const int QuantityDecimals = 8;

    public static readonly IReadOnlyList<CostReallocation> Services = [.. SasmCharges.Services.Select(sasm => new CostReallocation(sasm))];

    /// <summary>Puts the members of each family where <see cref="Determinant.All"/> finds them.</summary>
    public static readonly IReadOnlyList<Determinant> Members = [.. Services.SelectMany(each => each.members)];

    private readonly Determinant[] members;

    private CostReallocation(SasmCharges sasm)
    {
        var (service, letters, name) = (sasm.Service, sasm.Service.Letters(), sasm.Service.Title());
        var (dam, inDam) = (DamServiceCharges.Of[service], DamObligations.SelfArranged[service]);
        var inSasms = Quantity($"RTSA{letters}Q", $"{name} self-arranged in SASMs", "MW", Section, QseHour);
        Determinant[] supplied = [inDam, inSasms, sasm.Awards, DamAwards.ToResources(service)[0]];

        // It never arises from the DAM's determinants alone, which are the same under RTC+B.
        var provided = Intermediate($"{letters}OTOT", $"All {name} provided", "MW", Section, Per.Hour, [inSasms, sasm.Awards, sasm.Failed],
            at => Term.Add(supplied.Select(at.Sum)) - at.Sum(sasm.Failed)).Ours();
        var obligation = Intermediate($"{letters}O", $"{name} obligation on actual load", "MW", Section, QseHour, [provided],
            at => at[provided] * at[RealTimeInputs.HourlyShare]);
        var arranged = Intermediate($"SA{letters}Q", $"{name} self-arranged in all markets", "MW", Section, QseHour, [provided], at => at[inDam] + at[inSasms]);
        var quantity = Intermediate($"{letters}Q", $"{name} obligation not self-arranged", "MW", Section, QseHour, [provided], at => at[obligation] - at[arranged]);
        var quantities = Intermediate($"{letters}QTOT", $"All {name} obligations not self-arranged", "MW", Section, Per.Hour, [provided],
            at => Settled(at.Sum(quantity)));

        var netCost = Intermediate($"{letters}COSTTOT", $"Net cost of {name}", "$", Section, Per.Hour, [provided],
            at => -(at[sasm.Paid] + at[dam.Paid] + at[sasm.Collected]));
        var price = Intermediate($"{letters}PR", $"{name} price to load", "$/MW", Section, Per.Hour, [provided], at => Term.Ratio(at[netCost], at[quantities]));

        // Where as much failed as was bought there is no quantity to price, and the Protocols are silent: the cost goes by load.
        var cost = Intermediate($"{letters}COST", $"The QSE's share of the net cost of {name}", "$", Section, QseHour, [provided],
            at => at[quantities].Value == 0 ? at[netCost] * at[RealTimeInputs.HourlyShare] : at[price] * at[quantity]);
        var amount = Allocation($"RT{letters}AMT", $"{name} cost reallocation", Section, QseHour, Per.Hour, [provided],
            SasmCharges.BeforeRtcB(sasm.Price, at => at[cost] - at[dam.Amount]));

        (Service, SelfArranged) = (service, inSasms);
        members = [inSasms, provided, obligation, arranged, quantity, quantities, netCost, price, cost, amount];
    }

    public Service Service { get; }

    public Determinant SelfArranged { get; }

    private static Term Settled(Term mw) => mw.Value is { } exact ? mw with { Value = Math.Round(exact, QuantityDecimals) } : mw;
}
