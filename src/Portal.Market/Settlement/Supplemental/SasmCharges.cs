using Portal.Market.Settlement.DayAhead;
using Portal.Market.Supplemental;
using static Portal.Market.Settlement.Determinant;

namespace Portal.Market.Settlement.Supplemental;

/// <summary>One service's SASM payments (6.7.1) and charges for failure to provide (6.7.3), before RTC+B. The run subscript is the SASM's number.</summary>
internal sealed class SasmCharges
{
    private const string Sold = "6.7.1";
    private const string Failing = "6.7.3";
    private const Per SasmHour = Per.Run | Per.Hour;

    public static readonly IReadOnlyList<SasmCharges> Services = [.. Sasm.Services.Select(service => new SasmCharges(service))];

    /// <summary>Puts the members of each family where <see cref="Determinant.All"/> finds them.</summary>
    public static readonly IReadOnlyList<Determinant> Members =
        [.. Services.SelectMany(each => new[] { each.Price, each.Award, each.Awards, each.Payment, each.Paid, each.Failed, each.FailureCharge, each.Collected })];

    private SasmCharges(Service service)
    {
        var (letters, name) = (service.Letters(), service.Title());
        var damPrice = DamCapacity.Kinds.Single(kind => kind.Name == name).Price;

        Service = service;
        Price = Rate($"MCPC{letters}SASM", $"{name} clearing price in a SASM", "$/MW", Sold, SasmHour).Ours();
        Award = Quantity($"RTPC{letters}R", $"{name} awarded to a Resource in a SASM", "MW", Sold, Per.Resource | SasmHour).Ours();
        Awards = Total($"RTPC{letters}", $"{name} awarded to the QSE in a SASM", Per.Qse | SasmHour, Award);
        Payment = Charge($"RTPC{letters}AMT", $"SASM {name} payment", Sold, Per.Qse | SasmHour, [Awards], BeforeRtcB(Price, at => -(at[Price] * at[Awards])));
        Paid = Total($"RTPC{letters}AMTTOT", $"All SASM {name} payments", Per.Hour, Payment);

        Failed = Quantity($"{letters}FQ", $"{name} not provided", "MW", Failing, Per.Qse | Per.Hour);
        FailureCharge = Charge($"{letters}FQAMT", $"{name} failure to provide", Failing, Per.Qse | Per.Hour, [Failed],
            BeforeRtcB(Price, at => Greatest(at) * at[Failed]));
        Collected = Total($"{letters}FQAMTTOT", $"All charges for failure to provide {name}", Per.Hour, FailureCharge);

        // A sum over one SASM is how a formula with no run of its own reads that SASM's price.
        Term Greatest(Scope at) => at.PlacesOf(Price, Per.Hour).Select(sasm => at.Sum(Price, [sasm], one => one[Price])).Aggregate(at[damPrice], Term.Max);
    }

    public Service Service { get; }

    /// <summary>RRS too has just the one.</summary>
    public Determinant Price { get; }

    public Determinant Award { get; }

    public Determinant Awards { get; }

    public Determinant Payment { get; }

    public Determinant Paid { get; }

    public Determinant Failed { get; }

    public Determinant FailureCharge { get; }

    public Determinant Collected { get; }

    /// <summary>A file may give these determinants for a day under RTC+B. No SASM price exists then, and nothing is calculated from them.</summary>
    public static Formula BeforeRtcB(Determinant price, Formula formula) => at => at.Rules.IsRtcB ? Term.Missing(price, Place.Everywhere) : formula(at);
}
