namespace Portal.Market.Offers;

/// <summary>The Startup Offer and the Minimum-Energy Offer of a Three-Part Supply Offer.</summary>
internal sealed class CostRules(ItemCheck check, Resource resource, List<Finding> findings)
{
    private const string RegisterCosts = "Ask market staff to register the Resource's verifiable costs, or that it has none.";

    private static readonly Rule Whole = new(
        "energy.cost-parts", "4.4.9.2.1(1)(c), (d)", "The hot, intermediate and cold startup offers and the minimum-energy offer come together.");

    private static readonly Rule Startup = new(
        "energy.startup-cap", "4.4.9.2.1(4)", "A startup offer is from $0 to 200% of the approved verifiable cost, or else of the generic cost.");

    private static readonly Rule MinEnergy = new(
        "energy.min-energy-cap", "4.4.9.2.1(5)", "A minimum-energy offer is at most 200% of the approved verifiable cost, or else of the generic cost.");

    private static readonly Rule FuelMix = new(
        "energy.fuel-mix", "4.4.9.2.1(1)(g), (h), 4.4.9.3.1(1)(g)", "The gas and oil percentages are not negative, and add up to at most 100.");

    private static readonly Parameter Allowance = new(
        "energy.cost-allowance", "Startup and minimum-energy offers, of their cost", 200, ParameterUnit.Percent, "4.4.9.2.1(4), (5)");

    private static readonly Finding NoStartupCost = Startup.NotChecked("The Resource's startup cost is not known.", RegisterCosts);

    private static readonly Finding NoSize = Startup.NotChecked(
        "The generic startup cost needs a type and size that are not registered.", "Ask market staff to register Turbines, Max MW or a verifiable cost.");

    private static readonly Finding NoMinEnergyCost = MinEnergy.NotChecked("The Resource's minimum-energy cost is not known.", RegisterCosts);

    private static readonly Finding NoFuelPrice = MinEnergy.NotChecked(
        "The generic minimum-energy cost needs fuel prices, and none are posted for this day or the month before it.",
        "Ask market staff to post the day's fuel prices.");

    private static readonly Column[] Starts = [EnergyOffer.HotStart, EnergyOffer.IntermediateStart, EnergyOffer.ColdStart];

    private readonly DayRules rules = check.Rules;
    private readonly FuelIndices indices = new(check.Book, check.Id.Day);

    public void Check(HourRow row)
    {
        CheckMix(row, EnergyOffer.StartupGasPercent, EnergyOffer.StartupOilPercent);
        if (EnergyOffer.Costs.All(column => row[column].IsEmpty))
            return;

        foreach (var blank in EnergyOffer.Costs.Where(column => row[column].IsEmpty))
        {
            findings.Add(Whole.Error(
                $"{blank.Name} is blank, and a three-part offer has all three startup offers and a minimum-energy offer.",
                $"Give {blank.Name}, or clear all four to offer the curve alone.").At(row, blank));
        }

        foreach (var start in Starts)
        {
            CheckStartup(row, start);
            OfferLimits.CheckAmount(row, start, OfferLimits.LargestStartup, rules, findings);
        }

        CheckMinEnergy(row);
        OfferLimits.CheckAmount(row, EnergyOffer.MinEnergy, OfferLimits.LargestPrice, rules, findings);
    }

    public void CheckMix(HourRow row, params ReadOnlySpan<Column> fuels)
    {
        var left = 100m;
        foreach (var fuel in fuels)
        {
            var percent = row.Number(fuel) ?? 0;
            if (percent < 0 || percent > left)
            {
                findings.Add(FuelMix.Error(
                    $"{Say.Number(percent)}% is not a share that the fuel mix has room for.",
                    $"Give 0 to {Say.Number(left)}.").At(row, fuel, percent < 0 ? 0 : left));
            }
            else
            {
                left -= percent;
            }
        }
    }

    private void CheckStartup(HourRow row, Column column)
    {
        if (row.Number(column) is not { } offered || offered == 0)
            return;

        if (offered < 0)
            findings.Add(Startup.Error($"{Say.Dollars(offered)} is a negative startup offer.", "Offer $0.00 or more.").At(row, column, 0));
        else if (resource.VerifiableStartupCost is { } verified)
            Compare(Startup, row, column, verified, "verifiable");
        else if (resource.Is(ResourceTraits.COSTSUNKNOWN))
            findings.AddOnce(NoStartupCost);
        else if (GenericCosts.Startup(resource, rules) is { } generic)
            Compare(Startup, row, column, generic, "generic");
        else
            findings.AddOnce(NoSize);
    }

    private void CheckMinEnergy(HourRow row)
    {
        if (row.Number(EnergyOffer.MinEnergy) is not > 0)
            return;

        if (resource.VerifiableMinEnergyCost is { } verified)
            Compare(MinEnergy, row, EnergyOffer.MinEnergy, verified, "verifiable");
        else if (resource.Is(ResourceTraits.COSTSUNKNOWN))
            findings.AddOnce(NoMinEnergyCost);
        else if (GenericCosts.MinEnergy(resource, FuelPrice(row), rules) is { } generic)
            Compare(MinEnergy, row, EnergyOffer.MinEnergy, generic, "generic");
        else if (GenericCosts.LimitMinEnergy(resource))
            findings.AddOnce(GenericCosts.FollowFuel(resource) ? NoFuelPrice : NoMinEnergyCost);
    }

    private decimal? FuelPrice(HourRow row) => GenericCosts.FollowFuel(resource) ? GenericCosts.StartupFuelPrice(indices[row.Hour], row) : null;

    private void Compare(Rule rule, HourRow row, Column column, decimal cost, string basis)
    {
        // Gas sometimes trades below zero; an offer of nothing is still allowed then.
        var cap = Measure.Dollars.RoundedDown(Math.Max(cost, 0) * rules.Share(Allowance));
        if (row.Number(column) is { } offered && offered > cap)
        {
            findings.Add(rule.Error(
                $"{Say.Dollars(offered)} is above {Allowance.Format(rules[Allowance])} of the {basis} cost of {Say.Dollars(cost)}.",
                $"Offer {Say.Dollars(cap)} or less.").At(row, column, cap));
        }
    }
}
