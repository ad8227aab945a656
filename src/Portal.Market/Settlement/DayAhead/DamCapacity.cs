using static Portal.Market.Settlement.Determinant;

namespace Portal.Market.Settlement.DayAhead;

/// <summary>The payments for Ancillary Service capacity awarded in the DAM (4.6.4.1).</summary>
internal static class DamCapacity
{
    private const Per QseHour = Per.Qse | Per.Hour;

    public static readonly Procured RegUp = new("Reg-Up", "4.6.4.1.1", price: "MCPCRU", award: "PCRUR", total: "PCRU");
    public static readonly Procured RegDown = new("Reg-Down", "4.6.4.1.2", price: "MCPCRD", award: "PCRDR", total: "PCRD");
    public static readonly Procured Rrs = new("RRS", "4.6.4.1.3", price: "MCPCRR", award: "PCRRR", total: "PCRR");
    public static readonly Procured RrsOfLoad = new("Under-frequency load RRS", "4.6.4.1.3", price: "MCPCRRLUFR", award: "PCRRRLUFR", total: "PCRRLUFR");
    public static readonly Procured RrsOfOthers = new("Other RRS", "4.6.4.1.3", price: "MCPCRRGEN", award: "PCRRRGEN", total: "PCRRGEN");
    public static readonly Procured NonSpin = new("Non-Spin", "4.6.4.1.4", price: "MCPCNS", award: "PCNSR", total: "PCNS");
    public static readonly Procured Ecrs = new("ECRS", "4.6.4.1.5", price: "MCPCECR", award: "PCECRR", total: "PCECR");
    public static readonly Procured Drrs = new("DRRS", "4.6.4.1.6", price: "MCPCDRR", award: "PCDRRR", total: "PCDRR");

    /// <summary>Puts the members of each family where <see cref="Determinant.All"/> finds them.</summary>
    public static readonly IReadOnlyList<Determinant> Inputs = [.. Kinds.SelectMany(each => new[] { each.Price, each.Award, each.Awards })];

    public static readonly Determinant RegUpPayment = Payment("PCRUAMT", RegUp);
    public static readonly Determinant RegDownPayment = Payment("PCRDAMT", RegDown);
    public static readonly Determinant NonSpinPayment = Payment("PCNSAMT", NonSpin);
    public static readonly Determinant EcrsPayment = Payment("PCECRAMT", Ecrs);

    // Stated, if only as zero, beside every DRRS obligation: the two sides of the service are read together.
    public static readonly Determinant DrrsPayment = Charge("PCDRRAMT", "DRRS payment", Drrs.Section, QseHour, [Drrs.Awards],
        at => at.Has(Drrs.Awards) ? -Drrs.Worth(at) : at[Drrs.Awards], Revision.Nprr1235).AlsoStatedBeside(DamObligations.Obligation[Service.Drrs]);

    // A QSE with only one kind of award does not need the other kinds' prices.
    public static readonly Determinant RrsPayment = Charge("PCRRAMT", "RRS payment", Rrs.Section, QseHour, [Rrs.Awards, RrsOfLoad.Awards, RrsOfOthers.Awards],
        at => -Term.Add(new[] { Rrs, RrsOfLoad, RrsOfOthers }.Where(kind => at.Has(kind.Awards)).Select(kind => at[PriceOf(kind, at.Rules)] * at[kind.Awards])));

    /// <summary>Every kind of capacity.</summary>
    public static IEnumerable<Procured> Kinds => [RegUp, RegDown, Rrs, RrsOfLoad, RrsOfOthers, NonSpin, Ecrs, Drrs];

    /// <summary>Without NPRR018 all RRS has the one price.</summary>
    public static Determinant PriceOf(Procured kind, DayRules rules) => (kind == RrsOfLoad || kind == RrsOfOthers) && !rules.Has(Revision.Nprr018) ? Rrs.Price : kind.Price;

    private static Determinant Payment(string code, Procured capacity) =>
        Charge(code, $"{capacity.Name} payment", capacity.Section, QseHour, [capacity.Awards], at => -capacity.Worth(at));

    /// <summary>Capacity that is bought at one price.</summary>
    internal sealed class Procured
    {
        public Procured(string name, string section, string price, string award, string total)
        {
            (Name, Section) = (name, section);
            Price = Rate(price, $"{name} clearing price", "$/MW", section, Per.Hour);
            Award = Quantity(award, $"{name} awarded to a Resource", "MW", section, Per.Resource | Per.Hour);
            Awards = Total(total, $"{name} awarded to the QSE", QseHour, Award);
        }

        public string Name { get; }

        public string Section { get; }

        public Determinant Price { get; }

        public Determinant Award { get; }

        public Determinant Awards { get; }

        public Term Worth(Scope at) => at[Price] * at[Awards];
    }
}
