using Portal.Market.Settlement;
using Portal.Market.Settlement.RealTime;

namespace Portal.Market.Statements;

/// <summary>Charge types that net to zero across the market: an allocation, with the payments and charges that it shares out.</summary>
public sealed record AllocationFamily(Determinant Allocation, IReadOnlyList<Determinant> Members)
{
    /// <summary>Whether statements with these charge types have it. Those of release 0.1.0 have no neutrality.</summary>
    public bool IsAmong(Func<Determinant, bool> isStated) =>
        Allocation == RevenueNeutrality.Amount ? isStated(Allocation) : Members.Any(isStated);

    /// <summary>
    /// Read off the formulas: an allocation's family is the charge types that it reads through totals and other intermediates.
    /// Families that have a member in common are one.
    /// </summary>
    public static IReadOnlyList<AllocationFamily> On(DayRules rules)
    {
        var (empty, anywhere) = (new Calculation(rules, []), new Place(rules.Day.Hours[0], 1, new QseCode("Q"), "R", "P", 1));
        List<AllocationFamily> families = [];
        foreach (var allocation in Determinant.Charges.Where(charge => charge.Leftover is not null && rules.Has(charge.Since)))
        {
            HashSet<Determinant> read = [allocation];
            Follow(allocation, read);
            var related = families.FindAll(family => family.Members.Any(read.Contains));
            read.UnionWith(related.SelectMany(family => family.Members));
            families = [.. families.Except(related), new(allocation, [.. Determinant.Charges.Where(charge => read.Contains(charge) && rules.Has(charge.Since))])];
        }

        return families;

        // A sum over nothing reads nothing, but its parts are among its drivers.
        void Follow(Determinant reader, HashSet<Determinant> read)
        {
            var inputs = empty.Explain(reader, anywhere.Only(reader.Per)).Inputs.Select(each => each.Determinant);
            var parts = reader == RevenueNeutrality.Amount ? reader.Method.Companions : reader.Method.Drivers;
            foreach (var input in inputs.Concat(parts))
            {
                if (read.Add(input) && input.Kind == DeterminantKind.Intermediate)
                    Follow(input, read);
            }
        }
    }
}
