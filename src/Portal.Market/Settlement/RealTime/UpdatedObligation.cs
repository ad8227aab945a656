using Portal.Market.Settlement.DayAhead;
using static Portal.Market.Settlement.Determinant;

namespace Portal.Market.Settlement.RealTime;

/// <summary>One service's DAM cost shared out again on actual load, less what the DAM statement charged (6.7.1).</summary>
internal sealed class UpdatedObligation
{
    private static readonly Citation Section = new("6.7.1") { Proposed = "6.7.4" };
    private const Per QseHour = Per.Qse | Per.Hour;

    public static readonly IReadOnlyList<UpdatedObligation> Services = [.. Enum.GetValues<Service>().Select(service => new UpdatedObligation(service))];

    /// <summary>Puts the members of each family where <see cref="Determinant.All"/> finds them.</summary>
    public static readonly IReadOnlyList<Determinant> Members = [.. Services.SelectMany(each => new[] { each.Procured, each.Obligation, each.Amount })];

    private UpdatedObligation(Service service)
    {
        var (letters, name) = (service.Letters(), service.Title());
        var (dam, selfArranged) = (DamServiceCharges.Of[service], DamObligations.SelfArranged[service]);
        Determinant[] held = [.. DamAwards.ToResources(service), .. DamAwards.ToAsOnlyOffers(service), selfArranged];

        Service = service;
        Procured = Intermediate($"DAPC{letters}QTOT", $"All {name} awarded and self-arranged", "MW", Section, Per.Hour, held, at => Term.Add(held.Select(at.Sum)));
        Obligation = Intermediate($"DA{letters}NOBL", $"{name} obligation on actual load", "MW", Section, QseHour, [Procured],
            at => at[Procured] * at[RealTimeInputs.HourlyShare]);
        Amount = Allocation($"DARTPC{letters}AMT", $"{name} charge updated on actual load", Section, QseHour, Per.Hour, [dam.Price],
            at => ((at[Obligation] - at[selfArranged]) * at[dam.Price]) - at[dam.Amount], service == Service.Drrs ? Revision.Nprr1235 : Revision.RtcB);
    }

    public Service Service { get; }

    public Determinant Procured { get; }

    public Determinant Obligation { get; }

    public Determinant Amount { get; }
}
