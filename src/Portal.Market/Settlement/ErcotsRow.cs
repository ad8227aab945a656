using Portal.Market.Settlement.FirmFuel;
using Portal.Market.Settlement.Ruc;
using Portal.Market.Settlement.Suspension;

namespace Portal.Market.Settlement;

/// <summary>
/// A row as the Protocols write it, where the portal stores that name with other subscripts or that value under another
/// name. A file's row is matched to a determinant by its name and the subscripts that it fills.
/// </summary>
/// <param name="Name">The Protocols'.</param>
/// <param name="Determinant">What it gives a value of.</param>
/// <param name="MayNameInterval">The Protocols write it for each interval, though it is the same throughout an hour.</param>
public sealed record ErcotsRow(string Name, Determinant Determinant, bool MayNameInterval = false)
{
    private static readonly Lazy<ILookup<string, ErcotsRow>> ByName = new(() => All().ToLookup(row => row.Name));

    public static IEnumerable<ErcotsRow> Named(string name) => ByName.Value[name];

    /// <summary>Whether a row that fills these subscripts is one. A Resource's row may name its Settlement Point.</summary>
    public bool Fits(Per filled)
    {
        var per = Determinant.Per;
        var free = (per.HasFlag(Per.Resource) ? Per.Point : Per.Day) | (MayNameInterval ? Per.Interval & ~Per.Hour : Per.Day);
        return (filled & ~free) == (per & ~free);
    }

    private static IEnumerable<ErcotsRow> All()
    {
        Determinant[] hourly = [RucGuarantee.MinEnergyOffer, RucGuarantee.MinEnergyCap, RucGuarantee.MinEnergyPrice, RucMakeWhole.CurveCap];

        // Each of these has the Protocols' name, then an underscore and the subscript that sets it apart.
        Determinant[] namesakes =
        [
            StandbyFee.HourlyAward, SuspensionMakeWhole.CommonFuelPrice, RucShortfalls.ShortAtAdjustmentEnd, .. RucMakeWhole.OtherPayments,
            .. RucShortfalls.AtSnapshot.TradesAtPoints, .. RucShortfalls.AtAdjustmentEnd.TradesAtPoints,
        ];
        return
        [
            new("LSL", RucGuarantee.Lsl, MayNameInterval: true),
            .. hourly.Select(each => new ErcotsRow(each.Code, each, MayNameInterval: true)),
            .. namesakes.Select(each => new ErcotsRow(each.Code.Split('_')[0], each)),
        ];
    }
}
