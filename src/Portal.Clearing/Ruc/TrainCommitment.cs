using Portal.Clearing.Dam;
using Portal.Clearing.Solving;
using Portal.Market.Ruc;

namespace Portal.Clearing.Ruc;

/// <summary>The DAM's commitment of a train or a lone unit, with what RUC adds: start times, and the down time before a start that the QSE plans.</summary>
internal sealed class TrainCommitment
{
    // Of two equally cheap answers, the one that instructs fewer hours wins.
    private const double TieBreak = 0.01;

    // The study never holds a unit on for a run that its QSE began, and a unit that was always off is free to start.
    private const int LongAgo = 168;

    private readonly LinearProgram program;
    private readonly UnitCommitment commitment;
    private readonly Dictionary<string, DamUnit> offered;

    public TrainCommitment(LinearProgram program, IReadOnlyList<RucUnit> units, int hourCount)
    {
        (this.program, Units) = (program, units);
        offered = units.ToDictionary(unit => unit.Name, AsOffered);
        commitment = new UnitCommitment(program, [.. units.Select(unit => offered[unit.Name])], hourCount, offersAddToSelf: true);
        for (var hour = 0; hour < hourCount; hour++)
        {
            foreach (var unit in units)
                AddCostAndStartTime(unit, hour);
            KeepDownTime(hour, hourCount);
        }
    }

    public IReadOnlyList<RucUnit> Units { get; }

    /// <summary>Null when there is nothing to decide.</summary>
    public Variable? On(RucUnit unit, int hour) => commitment.On(offered[unit.Name], hour);

    public IEnumerable<Variable> Running(int hour) => Units.Select(unit => On(unit, hour)).OfType<Variable>();

    /// <summary>What is paid for starting, or for moving up a configuration, in an hour.</summary>
    public Variable Start(int hour) => commitment.PaidStarts[hour];

    public void WhileOff(RucUnit unit, int hour, Variable reserve) => commitment.WhileOff(offered[unit.Name], hour, [reserve], reserve.Upper);

    private static DamUnit AsOffered(RucUnit unit) => new(
        unit.Qse, unit.Name, unit.Kind, unit.Point,
        [.. unit.Hours.Select(hour => hour is null ? null : new UnitHour(hour.Commitment, hour.Lsl, hour.Hsl) { StartupCost = hour.StartupCost })])
    {
        MinUpHours = unit.MinUpHours,
        MinDownHours = unit.MinDownHours,
        StartsOn = unit.StartsOn,
        HoursInState = unit.HoursOff ?? LongAgo,
    };

    private bool IsPlanned(int hour) => Units.Any(unit => unit.Hours[hour]?.Commitment == Commitment.Self);

    private void AddCostAndStartTime(RucUnit unit, int hour)
    {
        if (unit.Hours[hour] is not { Commitment: Commitment.Offered } terms || On(unit, hour) is not { } on)
            return;
        on.Cost = (double)terms.MinEnergyCost + TieBreak;
        if (terms.CanStart || (hour == 0 && unit.StartsOn))
            return;
        var onlyIfRunning = program.AtMost(0).Add(on);
        if (On(unit, hour - 1) is { } before)
            onlyIfRunning.Add(before, -1);
    }

    /// <summary>A run that would end too close to the QSE's own start has to go on until then.</summary>
    private void KeepDownTime(int hour, int hourCount)
    {
        var (next, minDown) = (hour + 1, Units.Max(unit => unit.MinDownHours));
        if (next < hourCount && !IsPlanned(hour) && !IsPlanned(next) && Running(hour).Any()
            && Enumerable.Range(next, Math.Min(minDown, hourCount - next)).Any(IsPlanned))
            program.AtMost(0).Add(Running(hour)).Add(Running(next), -1);
    }
}
