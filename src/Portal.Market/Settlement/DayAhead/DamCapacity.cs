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
    public static readonly IReadOnlyList<Determinant> Inputs =
        [.. new[] { RegUp, RegDown, Rrs, RrsOfLoad, RrsOfOthers, NonSpin, Ecrs, Drrs }.SelectMany(each => new[] { each.Price, each.Award, each.Awards })];

    public static readonly Determinant RegUpPayment = Payment("PCRUAMT", RegUp);
    public static readonly Determinant RegDownPayment = Payment("PCRDAMT", RegDown);
    public static readonly Determinant NonSpinPayment = Payment("PCNSAMT", NonSpin);
    public static readonly Determinant EcrsPayment = Payment("PCECRAMT", Ecrs);
    public static readonly Determinant DrrsPayment = Payment("PCDRRAMT", Drrs, Revision.Nprr1235);

    // A QSE with only one kind of award does not need the other kind's price.
    public static readonly Determinant RrsPayment = Charge("PCRRAMT", "RRS payment", Rrs.Section, QseHour, [Rrs.Awards, RrsOfLoad.Awards, RrsOfOthers.Awards],
        at => (at.Rules.Has(Revision.Nprr018), at.Has(RrsOfLoad.Awards), at.Has(RrsOfOthers.Awards)) switch
        {
            (true, true, true) => -(RrsOfLoad.Worth(at) + RrsOfOthers.Worth(at)),
            (true, true, false) => -RrsOfLoad.Worth(at),
            (true, false, true) => -RrsOfOthers.Worth(at),
            _ => -Rrs.Worth(at),
        });

    private static Determinant Payment(string code, Procured capacity, Revision? since = null) =>
        Charge(code, $"{capacity.Name} payment", capacity.Section, QseHour, [capacity.Awards], at => -capacity.Worth(at), since);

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
