namespace Portal.Market.Offers;

internal static class AsOfferRules
{
    private const string FixedBlocks = "4.4.7.2.1(1)(g)(i)";
    private const string Minimum = "4.4.7.2.1(4)";

    private static readonly Rule Complete = new(
        "as.block", "4.4.7.2.1(1)(c), (g)", "An offer has a block, and each block has its MW and a price for at least one service.");
    private static readonly Rule Size = new("as.minimum-mw", Minimum, "A block is at least 0.1 MW.");

    private static readonly Rule OfKind = new(
        "as.offer-kind", "4.4.7.2(8)", "On-line reserves, Reg-Down and off-line reserves are offered apart, and only a generator offers off-line.");

    private static readonly Rule Qualified = new("as.qualification", "8.1.1.2.1", "A Resource offers only services that it is qualified for.");
    private static readonly Rule FixedBlock = new(
        "as.fixed-block", FixedBlocks, "Only a load that is not controllable offers a fixed block, of at most 150 MW.");

    private static readonly Parameter LargestFixedBlock = new(
        "as.largest-fixed-block", "Largest fixed block of an AS offer", 150, ParameterUnit.Mw, FixedBlocks);

    public static readonly Parameter MinimumMw = new("as.minimum-mw", "Smallest block of an AS offer", 0.1m, ParameterUnit.Mw, Minimum);

    private static readonly (OfferBlock Block, KeyValuePair<OfferedService, Column>[] Prices)[] Blocks = [.. AsOffer.Blocks.Select(block => (block, block.Prices.ToArray()))];

    public static List<Finding> Check(ItemCheck check)
    {
        var (findings, kind) = (new List<Finding>(), check.Id.Key[1]);
        var range = OfferCaps.ForServices(check.Rules, check.Now);
        foreach (var row in check.Hours)
        {
            var hasBlock = false;
            foreach (var (block, prices) in Blocks)
            {
                var isPriced = false;
                foreach (var (service, column) in prices)
                {
                    if (row[column].IsEmpty)
                        continue;
                    isPriced = true;
                    OfferCaps.Check(row, column, range, check.Rules, findings);
                    if (Refusal(service, kind, check.Resource) is { } refusal)
                        findings.Add(refusal.At(row, column));
                }

                if (isPriced || !row[block.Mw].IsEmpty)
                {
                    hasBlock = true;
                    CheckBlock(row, block, isPriced, check, findings);
                }
            }

            if (!hasBlock)
                findings.Add(Complete.Error("This hour has no block.", "Give a MW and a price, or clear the hour.").At(row, AsOffer.Blocks[0].Mw));
        }

        if (check.Resource is { } resource)
            FloorRules.CheckServicePrices(check, resource, findings);
        ResourceOfferRules.Check(check, findings);
        return findings;
    }

    private static Finding? Refusal(OfferedService service, string kind, Resource? resource) =>
        service.Kind != kind && kind is AsOffer.Online or AsOffer.RegDown or AsOffer.Offline
            ? OfKind.Error($"{service.Title} does not belong in an offer of the kind {kind}.", $"Move this price to the Resource's {service.Kind} offer.")
        : resource is null ? null
        : service.Kind == AsOffer.Offline && resource.Kind != ResourceKind.Generation
            ? OfKind.Error(
                $"Only a generator offers {service.Title}, and {resource.Name} is of the type {resource.Type}.",
                $"Offer the service in its {AsOffer.Online} offer.")
        : !resource.IsQualifiedFor(service.Needs)
            ? Qualified.Error(
                $"{resource.Name} is not qualified for {service.Needs.Title()}.",
                "Clear this price, or ask market staff to register the qualification.")
        : null;

    private static void CheckBlock(HourRow row, OfferBlock block, bool isPriced, ItemCheck check, List<Finding> findings)
    {
        var (mw, least, most) = (row.Number(block.Mw), check.Rules[MinimumMw], check.Rules[LargestFixedBlock]);
        if (row[block.Mw].IsEmpty)
            findings.Add(Complete.Error($"Block {block.Number} has a price but no MW.", "Give its MW, or clear its prices.").At(row, block.Mw));
        else if (!isPriced)
            findings.Add(Complete.Error($"Block {block.Number} has no price.", "Price at least one service, or clear its MW.").At(row, block.Mw));

        OfferLimits.CheckMw(row, block.Mw, check.Rules, findings);
        if (mw < least)
        {
            findings.Add(Size.Error(
                $"{Say.Mw(mw)} is less than the smallest block.",
                $"Offer {Say.Mw(least)} or more, or clear the block.").At(row, block.Mw, least));
        }

        if (!row.IsSet(block.IsFixed))
            return;
        if (check.Resource is { Kind: not ResourceKind.NonControllableLoad })
        {
            findings.Add(FixedBlock.Error("Only a load that is not controllable may offer a fixed block.", "Set Fixed to N.").At(row, block.IsFixed));
        }
        else if (mw > most)
        {
            findings.Add(FixedBlock.Error(
                $"{Say.Mw(mw)} is more than a fixed block may be.",
                $"Offer {Say.Mw(most)} or less, or set Fixed to N.").At(row, block.Mw, most));
        }
    }
}
