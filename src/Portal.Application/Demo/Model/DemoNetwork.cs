using Portal.Market.Postings;

namespace Portal.Application.Demo.Model;

/// <summary>Two constraints: the West's wind and sun can be more than it may export, and Houston cannot import all of its peak.</summary>
internal static class DemoNetwork
{
    private static readonly (string Name, decimal Limit, (string Point, decimal Factor)[] Factors)[] Constraints =
    [
        ("WEST_EXPORT", 270, [("HB_WEST", 0.55m), ("LZ_WEST", 0.5m), ("CALICHE_RN", 0.55m), ("MESA_RN", 0.65m), ("YUCCA_RN", 0.6m), ("AGAVE_RN", 0.6m), ("SOTOL_RN", 0.6m)]),
        ("HOUSTON_IMPORT", 490, [("HB_HOUSTON", -0.38m), ("LZ_HOUSTON", -0.4m), ("CYPRESS_RN", -0.38m), ("HERON_RN", -0.42m), ("HB_NORTH", 0.01m), ("LZ_NORTH", -0.01m)]),
    ];

    public static IEnumerable<SentItem> All(OperatingDay day) => Constraints.SelectMany(constraint => constraint.Factors
        .Select(at => DemoItem.Of(ShiftFactors.Product, QseCode.None, new ItemKey(constraint.Name, at.Point), day, hour => ShiftFactors.Product.Row(hour, (ShiftFactors.Factor, at.Factor))))
        .Append(DemoItem.Of(TransmissionLimits.Product, QseCode.None, constraint.Name, day, hour => TransmissionLimits.Product.Row(hour, (TransmissionLimits.Mw, constraint.Limit)))));
}
