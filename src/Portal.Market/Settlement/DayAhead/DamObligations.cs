using static Portal.Market.Settlement.Determinant;

namespace Portal.Market.Settlement.DayAhead;

/// <summary>What each QSE owes of each Ancillary Service, and how much of it the QSE arranged itself.</summary>
internal static class DamObligations
{
    public static readonly IReadOnlyDictionary<Service, Determinant> Obligation = Enum.GetValues<Service>().ToDictionary(
        service => service,
        service => Quantity($"DA{service.Letters()}O", $"{service.Title()} obligation", "MW", "4.6.4.2", Per.Qse | Per.Hour));

    public static readonly IReadOnlyDictionary<Service, Determinant> SelfArranged = Enum.GetValues<Service>().ToDictionary(
        service => service,
        service => Quantity($"DASA{service.Letters()}Q", $"Self-arranged {service.Title()}", "MW", "4.6.4.2", Per.Qse | Per.Hour));

    /// <summary>Puts them where <see cref="Determinant.All"/> finds them.</summary>
    public static readonly IReadOnlyList<Determinant> Members = [.. Obligation.Values, .. SelfArranged.Values];

    /// <summary>The service as it is spelt inside a determinant's name.</summary>
    public static string Letters(this Service service) => service switch
    {
        Service.RegUp => "RU",
        Service.RegDown => "RD",
        Service.Rrs => "RR",
        Service.Ecrs => "ECR",
        Service.NonSpin => "NS",
        Service.Drrs => "DRR",
        _ => throw new ArgumentOutOfRangeException(nameof(service)),
    };
}
