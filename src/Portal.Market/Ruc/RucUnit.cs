using Portal.Market.DayAhead;

namespace Portal.Market.Ruc;

/// <summary>A Resource as RUC sees it. An hour in which it can provide nothing is null.</summary>
public sealed record RucUnit(QseCode Qse, string Name, ResourceKind Kind, string Point, IReadOnlyList<RucUnitHour?> Hours)
{
    public string? Train { get; init; }

    public int MinUpHours { get; init; } = 1;

    public int MinDownHours { get; init; } = 1;

    /// <summary>It runs in the hour before the study.</summary>
    public bool StartsOn { get; init; }

    /// <summary>How long it (or its train) has been off when the study begins; null when it is on, or has been off too long to matter.</summary>
    public int? HoursOff { get; init; }

    /// <summary>An ESR's hours that have a planned state of charge.</summary>
    public IReadOnlyList<ChargePlan> Charges { get; init; } = [];
}

/// <summary><see cref="Commitment.Self"/> is on-line by its COP or an earlier instruction, and <see cref="Commitment.Offered"/> is for the study to decide.</summary>
public sealed record RucUnitHour(Commitment Commitment, decimal Lsl, decimal Hsl)
{
    /// <summary>False for a Load Resource or a condenser, which holds reserves between its limits and is not dispatched (5.5.2(7)).</summary>
    public bool MakesEnergy { get; init; } = true;

    /// <summary>False while its start time has not passed since the snapshot. It may still be kept running.</summary>
    public bool CanStart { get; init; } = true;

    /// <summary>In dollars. Where its train is on-line anyway, this and <see cref="MinEnergyCost"/> are what it adds to the planned configuration's.</summary>
    public decimal StartupCost { get; init; }

    /// <summary>In dollars for the hour.</summary>
    public decimal MinEnergyCost { get; init; }

    /// <summary>Dollars a MWh above LSL, which only project the flows (5.5.2(16)).</summary>
    public decimal ProxyPrice { get; init; }

    /// <summary>Its DRRS responsibility that has not been deployed, in MW.</summary>
    public decimal Drrs { get; init; }

    /// <summary>The most of each reserve that it can hold on-line, under RTC+B.</summary>
    public IReadOnlyDictionary<Reserve, decimal> Capabilities { get; init; } = new Dictionary<Reserve, decimal>();

    /// <summary>The Non-Spin that it can hold while it stays off-line, under RTC+B.</summary>
    public decimal OffLineNonSpin { get; init; }

    /// <summary>Its upward responsibilities before RTC+B, which the study may not use.</summary>
    public decimal HeldUp { get; init; }

    /// <summary>Its Reg-Down responsibility before RTC+B.</summary>
    public decimal HeldDown { get; init; }
}

/// <summary>An ESR's state of charge over one hour, in MWh.</summary>
/// <param name="Hour">Its place in the study.</param>
/// <param name="Planned">As the hour begins, by the COP.</param>
/// <param name="Start">The same, after the feasibility check.</param>
/// <param name="End">Where the next hour starts.</param>
/// <param name="Least">The COP's minimum.</param>
/// <param name="Most">The COP's maximum.</param>
public sealed record ChargePlan(int Hour, decimal Planned, decimal Start, decimal End, decimal Least, decimal Most);
