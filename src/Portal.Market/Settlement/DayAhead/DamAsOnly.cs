using static Portal.Market.Settlement.Determinant;

namespace Portal.Market.Settlement.DayAhead;

/// <summary>The payments for AS-only offers, which name no Resource. They exist under RTC+B, and never for DRRS.</summary>
internal static class DamAsOnly
{
    private static readonly Dictionary<Service, DamCapacity.Procured> Capacities = new()
    {
        [Service.RegUp] = DamCapacity.RegUp,
        [Service.RegDown] = DamCapacity.RegDown,
        [Service.Rrs] = DamCapacity.Rrs,
        [Service.NonSpin] = DamCapacity.NonSpin,
        [Service.Ecrs] = DamCapacity.Ecrs,
    };

    public static readonly IReadOnlyDictionary<Service, Determinant> Awards = Capacities.ToDictionary(
        each => each.Key,
        each => Quantity($"DA{each.Key.Letters()}OAWD", $"{each.Value.Name} awarded to AS-only offers", "MW", each.Value.Section, Per.Qse | Per.Hour));

    public static readonly IReadOnlyDictionary<Service, Determinant> Payments = Capacities.ToDictionary(
        each => each.Key,
        each => Charge($"DAPC{each.Key.Letters()}OAMT", $"{each.Value.Name} AS-only payment", each.Value.Section, Per.Qse | Per.Hour, [Awards[each.Key]],
            at => -(at[PriceOf(each.Value, at)] * at[Awards[each.Key]]), Revision.RtcB));

    /// <summary>Puts them where <see cref="Determinant.All"/> finds them.</summary>
    public static readonly IReadOnlyList<Determinant> Members = [.. Awards.Values, .. Payments.Values];

    // AS-only RRS is primary frequency response, never under-frequency load.
    private static Determinant PriceOf(DamCapacity.Procured capacity, Scope at) =>
        capacity == DamCapacity.Rrs && at.Rules.Has(Revision.Nprr018) && !at.Has(capacity.Price) ? DamCapacity.RrsOfOthers.Price : capacity.Price;
}
