using Portal.Market.Settlement;
using Portal.Market.Settlement.RealTime;

namespace Portal.Market.Statements;

/// <summary>A day's RTM statements added up across the market. The fee aside, they net to zero (6.6.10).</summary>
/// <param name="Payments">The charge types that pay QSEs on the whole, which is negative.</param>
/// <param name="Charges">Those that charge them, without the fee.</param>
/// <param name="Fee">The administration fee, which ERCOT keeps.</param>
/// <param name="Unshared">The net of the posted amounts that no allocation shares out. Staff post both their sides.</param>
/// <param name="IsComplete">Whether every line was calculated.</param>
public sealed record RealTimeBalance(decimal Payments, decimal Charges, decimal Fee, decimal Unshared, bool IsComplete)
{
    public decimal Net => Payments + Charges;

    /// <summary>Null with no revenue neutrality: no statement is out, the day was suspended, or release 0.1.0 issued them.</summary>
    /// <param name="totals">Each charge type's day, across the market.</param>
    /// <param name="families">The day's allocations.</param>
    public static RealTimeBalance? Of(
        IReadOnlyDictionary<Determinant, (decimal Calculated, bool IsComplete)> totals, IEnumerable<AllocationFamily> families)
    {
        if (!totals.ContainsKey(RevenueNeutrality.Amount))
            return null;
        var counted = totals.Where(total => !total.Key.IsDayAhead && total.Key != AdministrationFee.Amount).ToList();
        var shared = families.SelectMany(family => family.Members).ToHashSet();
        return new RealTimeBalance(
            counted.Sum(total => Math.Min(total.Value.Calculated, 0)),
            counted.Sum(total => Math.Max(total.Value.Calculated, 0)),
            totals.GetValueOrDefault(AdministrationFee.Amount).Calculated,
            counted.Where(total => total.Key.IsPosted && !shared.Contains(total.Key)).Sum(total => total.Value.Calculated),
            counted.TrueForAll(total => total.Value.IsComplete));
    }
}
