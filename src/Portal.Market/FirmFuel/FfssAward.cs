namespace Portal.Market.FirmFuel;

/// <summary>One Resource's obligation for one winter. Awards are public (1.3.1.2).</summary>
/// <param name="Qse">Who won it.</param>
/// <param name="Resource">A Generation Resource, or a combined-cycle train.</param>
/// <param name="Winter">The winter.</param>
/// <param name="Mw">The awarded capacity, FFSSACAP.</param>
/// <param name="Price">$ per MW for the whole winter.</param>
public sealed record FfssAward(QseCode Qse, string Resource, Winter Winter, decimal Mw, decimal Price)
{
    public long Rfp { get; init; }

    /// <summary>The fuel that it must keep in reserve.</summary>
    public required decimal FuelMmbtu { get; init; }

    /// <summary>How long it must be able to run on that fuel.</summary>
    public required decimal FuelHours { get; init; }

    /// <summary>The RFP's period for restocking after a deployment, during which it counts as available.</summary>
    public required int RestockHours { get; init; }

    /// <summary>The first day of the obligation: the winter's own, or a later one under a supplemental RFP.</summary>
    public required OperatingDay FirstDay { get; init; }

    /// <summary>In dollars an hour. An award that starts late is paid this for the hours that are left.</summary>
    public decimal HourlyFee => Price * Mw / Winter.Hours;

    public bool Covers(OperatingDay day) => day >= FirstDay && Winter.Has(day);

    /// <summary>The Resource, or the train's configurations, as registered on a day.</summary>
    public IEnumerable<Resource> Units(Registry registry, OperatingDay day) => registry.On(day).UnitsOf(Resource);

    /// <summary>The obligation and its fee follow the Resource when it moves to another QSE.</summary>
    public QseCode HolderOn(OperatingDay day, Registry registry) =>
        (Units(registry, day).FirstOrDefault() ?? registry.Registrations.LastOrDefault(unit => unit.Plant == Resource && unit.HasBegunBy(day)))?.Qse ?? Qse;

    /// <summary>Who answers for it at a moment: after its winter, whoever held it last.</summary>
    public QseCode HolderAt(Instant now, Registry registry) => HolderOn(OperatingDay.Of(Instant.Min(now, Winter.LastDay.Start)), registry);
}
