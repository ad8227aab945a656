using Portal.Market.Plans;

namespace Portal.Market.Offers;

internal static class DrrsOfferRules
{
    private static readonly Rule OfferFloor = new(
        "drrs.offer-floor", "6.4.4.1(1)(a)", "The energy of DRRS capacity is not offered below $150 per MWh.")
    { Since = Revision.Nprr1235 };

    private static readonly Rule CapacityFloor = new(
        "drrs.capacity-floor", "6.4.4.1(1)(a)", "The capacity price is at or above its own floor, $0 unless staff raise it.")
    { Since = Revision.Nprr1235 };

    private static readonly Rule CanClear = new(
        "drrs.above-demand", "4.4.12(8)", "A capacity price above the flat $150 demand curve cannot clear.")
    { Since = Revision.Nprr1235 };

    private static readonly Rule Qualified = new(
        "drrs.qualification", "8.1.1.2.1.8", "DRRS is offered by a Resource that is qualified for it.")
    { Since = Revision.Nprr1235 };

    private static readonly Rule Quantity = new(
        "drrs.offer-mw", "8.1.1.2.1.8", "A DRRS offer is from 0.1 MW to the Resource's qualified MW and registered size.")
    { Since = Revision.Nprr1235 };

    private static readonly Rule Sustained = new(
        "drrs.four-hour-hold", "3.17.5(1), 8.1.1.2.1.8(7)", "An ESR that offers DRRS can run at its HSL, and hold the MW offered, for four hours.")
    { Since = Revision.Nprr1235 };

    private static readonly Rule HasCurve = new(
        "drrs.no-curve", "6.5.7.6.2.5(4)", "An off-line generator that offers DRRS has an energy curve. With none, its offer price stands in.")
    { Since = Revision.Nprr1235 };

    private static readonly Finding NoSize = Quantity.NotChecked("Neither a qualified MW nor Max MW is registered.", "Ask market staff to register one.");

    private static readonly Finding NoEnergy = Sustained.NotChecked(
        "The ESR's energy is neither planned nor registered.", "Send a COP with minimum and maximum SOC, or ask market staff to register Max MWh.");

    public static List<Finding> Check(ItemCheck check)
    {
        var findings = new List<Finding>();
        foreach (var row in check.Hours)
        {
            CheckPrices(row, check.Rules, OfferCaps.At(check.Rules, check.Now), findings);
            OfferLimits.CheckMw(row, DrrsOffer.Mw, check.Rules, findings);
            var least = check.Rules[AsOfferRules.MinimumMw];
            if (row.Number(DrrsOffer.Mw) is { } mw && mw < least)
            {
                findings.Add(Quantity.Error(
                    $"{Say.Mw(mw)} is less than the smallest offer.",
                    $"Offer {Say.Mw(least)} or more, or clear the hour.").At(row, DrrsOffer.Mw, least));
            }
        }

        if (check.Resource is { } resource && check.Hours.Count > 0)
        {
            CheckResource(check, resource, findings);
            CheckCurve(check, resource, findings);
        }

        ResourceOfferRules.Check(check, findings);
        return findings;
    }

    private static void CheckPrices(HourRow row, DayRules rules, decimal cap, List<Finding> findings)
    {
        var (price, floor) = (row.Number(DrrsOffer.OfferPrice), rules[DrrsOffer.OfferFloor]);
        if (price < floor)
        {
            findings.Add(OfferFloor.Error(
                $"{Say.Dollars(price)}/MWh is below the {Say.Dollars(floor)} floor for DRRS capacity.",
                $"Offer {Say.Dollars(floor)} or more.").At(row, DrrsOffer.OfferPrice, floor));
        }

        var (capacity, least, demand) = (row.Number(DrrsOffer.CapacityPrice), rules[DrrsOffer.CapacityFloor], rules[DrrsOffer.DemandPrice]);
        if (capacity < least)
        {
            findings.Add(CapacityFloor.Error(
                $"{Say.Dollars(capacity)}/MW is below the {Say.Dollars(least)} floor for the capacity price.",
                $"Offer {Say.Dollars(least)} or more.").At(row, DrrsOffer.CapacityPrice, least));
        }
        else if (capacity > demand && capacity <= cap)
        {
            findings.Add(CanClear.Warning(
                $"{Say.Dollars(capacity)}/MW is above the {Say.Dollars(demand)} that the DAM pays for DRRS, so it cannot clear.",
                $"To be awarded, offer {Say.Dollars(demand)} or less.").At(row, DrrsOffer.CapacityPrice, demand));
        }

        OfferCaps.Check(row, DrrsOffer.OfferPrice, new PriceRange(null, cap), rules, findings);
        OfferCaps.Check(row, DrrsOffer.CapacityPrice, new PriceRange(null, cap), rules, findings);
    }

    private static void CheckResource(ItemCheck check, Resource resource, List<Finding> findings)
    {
        if (!resource.Qualified.TryGetValue(Qualification.Drrs, out var qualified))
        {
            findings.Add(Qualified.Error(
                $"{resource.Name} is not qualified for DRRS.",
                "Offer another Resource, or ask market staff to register the qualification.") with
            { Field = KeyColumn.Resource.Name, Value = resource.Name });
            return;
        }

        // An ESR can also stop charging, so its range starts below zero.
        var size = resource.MaxMw - Math.Min(resource.MinMw ?? 0, 0);
        var (most, basis) = size is null || qualified < size ? (qualified, "is qualified for") : (size, "is registered at");
        var plans = check.Related(Cop.Product, resource.Name);
        foreach (var row in check.Hours)
        {
            if (most is null)
            {
                findings.AddOnce(NoSize);
            }
            else if (row.Number(DrrsOffer.Mw) is { } mw && mw > most)
            {
                findings.Add(Quantity.Error(
                    $"{Say.Mw(mw)} is more than the {Say.Mw(most)} that {resource.Name} {basis}.",
                    $"Offer {Say.Mw(most)} or less.").At(row, DrrsOffer.Mw, most));
            }

            DrrsReach.Check(row, DrrsOffer.Mw, resource, CopHour.Of(plans, row.Hour), check.Rules, findings);
            if (resource.Kind == ResourceKind.Storage)
                CheckEnergy(row, resource, plans[row.Hour], check.Rules, findings);
        }
    }

    private static void CheckCurve(ItemCheck check, Resource resource, List<Finding> findings)
    {
        if (resource.Kind != ResourceKind.Generation)
            return;

        var plan = check.Related(Cop.Product, resource.Name);
        List<Hour> hours =
        [
            .. from row in check.Hours
               where CopHour.Of(plan, row.Hour)?.Status?.Availability is Availability.OffLine or Availability.QuickStart or Availability.Reserved
               where check.Related(EnergyOffer.Product, resource.Name).InRealTime(row.Hour) is null
               select row.Hour,
        ];
        if (hours.Count > 0)
        {
            findings.Add(HasCurve.Warning(
                $"{resource.Name} is off-line with no energy curve in HE {Hour.Runs(hours, check.Id.Day)}, so this offer price stands in for one.",
                "Send an energy offer for those hours.").At(hours.Min()));
        }
    }

    private static void CheckEnergy(HourRow row, Resource esr, HourRow? plan, DayRules rules, List<Finding> findings)
    {
        if (((plan?.Number(Cop.MaxSoc) - plan?.Number(Cop.MinSoc)) ?? esr.MaxMwh) is not { } mwh)
        {
            findings.AddOnce(NoEnergy);
            return;
        }

        var limit = ServiceDurations.MwSustainedBy(mwh, Qualification.Drrs, rules);
        var duration = Say.Count(ServiceDurations.Of(Qualification.Drrs, rules), "hour");
        if ((plan?.Number(Cop.Hsl) ?? esr.MaxMw) is { } hsl && hsl > limit)
        {
            findings.Add(Sustained.Error(
                $"{esr.Name} can store {Say.Mwh(mwh)}, too little to run at its HSL of {Say.Mw(hsl)} for {duration}.",
                $"Offer DRRS only in hours when its COP has an HSL of {Say.Mw(limit)} or less.").At(row, DrrsOffer.Mw));
        }
        else if (row.Number(DrrsOffer.Mw) is { } mw && mw > limit)
        {
            findings.Add(Sustained.Error(
                $"{esr.Name} can store {Say.Mwh(mwh)}, too little to hold {Say.Mw(mw)} for {duration}.",
                $"Offer {Say.Mw(limit)} or less.").At(row, DrrsOffer.Mw, limit));
        }
    }
}
