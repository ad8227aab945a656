namespace Portal.Market.Offers;

internal static class EnergyOfferRules
{
    private static readonly Rule Supplier = new("energy.resource-kind", "4.4.9.1", "Energy is offered by a generator or an ESR, not by a load.");
    private static readonly Rule HasCurve = new("energy.no-curve", "4.4.9.1", "Startup and minimum-energy offers without a curve offer no energy above LSL.");

    public static List<Finding> Check(ItemCheck check)
    {
        var (findings, resource) = (new List<Finding>(), check.Resource);
        var terms = new CurveTerms(IsBid: false, OfferCaps.ForEnergy(check.Rules, check.Now), MayCharge: resource is null or { Kind: ResourceKind.Storage });
        foreach (var row in check.Hours)
        {
            if (CurveRules.Check(row, EnergyOffer.Curve, terms, check.Rules, findings) == 0)
                findings.Add(HasCurve.Warning("This hour has no energy curve.", "Give at least one MW and price.").At(row, EnergyOffer.Curve.Points[0].Mw));
        }

        if (resource is { IsLoad: true } && check.Hours.Count > 0)
        {
            findings.Add(Supplier.Error($"{resource.Name} is a Load Resource, which cannot offer energy.", "Offer its capacity in an AS offer instead.") with
            { Field = KeyColumn.Resource.Name, Value = resource.Name });
        }
        else if (resource is not null)
        {
            CostRules.Check(check, resource, findings);
            FloorRules.CheckCurves(check, resource, EnergyOffer.Curve, findings);
        }

        ResourceOfferRules.Check(check, findings);
        return findings;
    }
}
