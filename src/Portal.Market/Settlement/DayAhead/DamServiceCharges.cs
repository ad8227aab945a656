using static Portal.Market.Settlement.Determinant;

namespace Portal.Market.Settlement.DayAhead;

/// <summary>What the DAM paid for each Ancillary Service, shared out over the obligations that were not self-arranged (4.6.4.2).</summary>
internal static class DamServiceCharges
{
    public static readonly IReadOnlyDictionary<Service, ServiceCharge> Of = new Dictionary<Service, ServiceCharge>
    {
        [Service.RegUp] = new(Service.RegUp, "4.6.4.2.1", DamCapacity.RegUpPayment),
        [Service.RegDown] = new(Service.RegDown, "4.6.4.2.2", DamCapacity.RegDownPayment),
        [Service.Rrs] = new(Service.Rrs, "4.6.4.2.3", DamCapacity.RrsPayment),
        [Service.NonSpin] = new(Service.NonSpin, "4.6.4.2.4", DamCapacity.NonSpinPayment),
        [Service.Ecrs] = new(Service.Ecrs, "4.6.4.2.5", DamCapacity.EcrsPayment),
        [Service.Drrs] = new(Service.Drrs, "4.6.4.2.6", DamCapacity.DrrsPayment),
    };

    /// <summary>Puts the members of each family where <see cref="Determinant.All"/> finds them.</summary>
    public static readonly IReadOnlyList<Determinant> Members =
        [.. Of.Values.SelectMany(each => each.Members)];

    internal sealed class ServiceCharge
    {
        private const Per QseHour = Per.Qse | Per.Hour;

        public ServiceCharge(Service service, string section, Determinant payment)
        {
            var (letters, name) = (service.Letters(), service.Title());
            var (obligation, selfArranged) = (DamObligations.Obligation[service], DamObligations.SelfArranged[service]);
            Determinant[] payments = DamAsOnly.Payments.TryGetValue(service, out var asOnly) ? [payment, asOnly] : [payment];

            Paid = AllPayments($"PC{letters}AMTTOT");

            // RTC+B gave the total a new name when it added AS-only payments. The old one still counts where it is given.
            var underRtcB = asOnly is null ? Paid : AllPayments($"DAPC{letters}AMTTOT");
            Quantity = Intermediate($"DA{letters}Q", $"{name} obligation not self-arranged", "MW", section, QseHour, [obligation, selfArranged],
                at => at[obligation] - at[selfArranged]);
            QuantityTotal = Total($"DA{letters}QTOT", $"All {name} obligations not self-arranged", Per.Hour, Quantity);
            Price = Intermediate($"DA{letters}PR", $"Day-Ahead {name} price to load", "$/MW", section, Per.Hour, [QuantityTotal],
                at => Term.Ratio(-at[at.Rules.IsRtcB && !at.IsGiven(Paid) ? underRtcB : Paid], at[QuantityTotal]));
            Amount = Allocation($"DA{letters}AMT", $"{name} charge", section, QseHour, Per.Hour, [Quantity], at => at[Price] * at[Quantity], payment.Since);
            Members = [Paid, underRtcB, Quantity, QuantityTotal, Price, Amount];

            Determinant AllPayments(string code) => Intermediate(code, $"All {name} payments", "$", section, Per.Hour, payments,
                at => Term.Add(payments.Where(each => each == payment || at.Rules.Has(each.Since)).Select(at.Sum)));
        }

        public IReadOnlyList<Determinant> Members { get; }

        public Determinant Paid { get; }

        public Determinant Quantity { get; }

        public Determinant QuantityTotal { get; }

        public Determinant Price { get; }

        public Determinant Amount { get; }
    }
}
