namespace Portal.Market.FirmFuel.Procurement;

/// <summary>Checks one QSE's bids for one RFP. It holds only that QSE's fleet and the public awards, so a form can keep it and ask at each keystroke.</summary>
public sealed record BidCheck(RfpTerms Rfp, IReadOnlyList<Plant> Fleet, IReadOnlyList<FfssAward> Awards, Rulebook Rulebook)
{
    private const int MostHours = 3_000;

    private static readonly Rule InTime = Fields.Rule("ffss-bid.deadline", "3.14.5(2)", "A bid is received by the end of the day that the RFP names.");
    private static readonly Rule Designated = Fields.Rule(
        "ffss-bid.designated-qse", FfssSections.Service.Part("(9)(b)", proposed: "(3)"),
        "Only the QSE designated for a Resource may bid it.");
    private static readonly Rule Generation = Fields.Rule(
        "ffss-bid.generation-resource", FfssSections.Service.Part("(9)(a)", proposed: "(3)"),
        "Only a Generation Resource can provide FFSS.");
    private static readonly Rule Covered = Fields.Rule(
        "ffss-bid.winter", FfssSections.Service.Part("(9)(g)", proposed: "(3)"),
        "A bid begins in one of the RFP's winters.");
    private static readonly Rule Overlap = Fields.Rule(
        "ffss-bid.overlap", FfssSections.Service.Part("(9)", proposed: "(3)"),
        "A Resource is not bid for a winter in which it has an award.");
    private static readonly Rule Capability = Fields.Rule(
        "ffss-bid.capability", FfssSections.Qualification.Part("(5)", proposed: "(1)"),
        "A bid's MW are within the Resource's registered capability.");
    private static readonly Rule Cap = Fields.Rule(
        "ffss-bid.offer-cap", FfssSections.Service.Part("(3)(c)", proposed: "(3)"),
        "A bid's price is at most the RFP's offer cap.");
    private static readonly Rule Lasts = Fields.Rule(
        "ffss-bid.hours", FfssSections.Service.Part("(9)(i)(iv)", proposed: "(3)(c)"),
        "A bid offers at least the RFP's hours of fuel, and designates as many emissions hours.");
    private static readonly Rule Fuel = Fields.Rule(
        "ffss-bid.fuel", FfssSections.Qualification.Part("(2)", proposed: "(1)"),
        "The fuel covers the MW for the hours offered, at the Resource's heat rate.");
    private static readonly Rule Storage = Fields.Rule(
        "ffss-bid.storage", FfssSections.Qualification.Part("(1)"),
        "The fuel fits in the Resource's registered on-site storage.");

    /// <summary>What a form or a template starts from. Nothing is confirmed on the bidder's behalf.</summary>
    public BidTerms Blank => new() { FirstWinter = Rfp.FirstWinter, Route = FuelRoute.DualFuel, Hours = Rfp.FuelHours, EmissionsHours = Rfp.FuelHours };

    private static Rule Complete => Attestation.DisclosureRule;

    public Plant? PlantOf(BidTerms bid) => Fleet.FirstOrDefault(plant => plant.Name == bid.Resource);

    public IEnumerable<Attestation> Asked(BidTerms bid) => Attestation.All.Where(each => each.IsAskedOf(bid.Route, PlantOf(bid)?.Traits ?? ResourceTraits.None));

    /// <summary>MW × hours × heat rate, once all three are known.</summary>
    public decimal? FuelNeeded(BidTerms bid) =>
        bid is { Mw: > 0 and <= Cell.Largest and var mw, Hours: > 0 and <= MostHours and var hours } ? mw * hours * PlantOf(bid)?.HeatRateAt(mw) : null;

    /// <summary>Every fault at once, each on its <see cref="BidField"/>.</summary>
    public IReadOnlyList<Finding> Check(BidTerms bid, Instant received)
    {
        var plant = PlantOf(bid);
        IEnumerable<Finding?> findings =
        [
            received < Rfp.Closes ? null : InTime.Error($"Bids were due by the end of {Rfp.BidsDue}; this came at {received.ToSecond()}.", "Bid in the next RFP."),
            CheckResource(bid, plant),
            CheckWinter(bid, plant),
            Complete.Number(BidField.Mw, bid.Mw, decimals: 1) ?? CheckCapability(bid, plant),
            Complete.Number(BidField.Price, bid.Price, decimals: 2) ?? CheckCap(bid),
            bid.Route is null ? Attestation.RouteRule.Error("The route to qualification is missing.", "Give Dual fuel, Gas storage or Other.").On(BidField.Route) : null,
            Attestation.RouteRule.Text(BidField.Technology, bid.Technology, bid.Route == FuelRoute.Other ? "Name the technology that the PUCT has identified." : null),
            CheckHours(BidField.Hours, bid.Hours),
            CheckHours(BidField.EmissionsHours, bid.EmissionsHours),
            .. CheckFuel(bid, plant),
            Complete.Text(BidField.Limitations, bid.Limitations, "List each limitation that could affect the service, or write None."),
            .. Asked(bid).Where(each => !bid.Confirmed.HasFlag(each.Flag))
                .Select(each => each.Rule.Error($"Not confirmed: {each.Text}", "Confirm it if it is true; the Resource cannot be bid otherwise.").On(each.Field)),
        ];
        var rules = Rulebook.For(OperatingDay.Of(received));
        return [.. findings.OfType<Finding>().Select(finding => finding.Under(rules) with { Key = bid.Resource })];
    }

    private static Finding? CheckCapability(BidTerms bid, Plant? plant) => plant switch
    {
        { MaxMw: null } => Capability.NotChecked($"{plant.Name} has no registered Max MW.", "Ask staff to register it.").On(BidField.Mw),
        { MaxMw: var most } when bid.Mw > most =>
            Capability.Error($"{Say.Mw(bid.Mw)} is more than the {Say.Mw(most)} that {plant.Name} can give.", $"Bid {Say.Mw(most)} or less.").On(BidField.Mw, bid.Mw, most),
        _ => null,
    };

    // Another QSE's Resource and one that does not exist get the same answer.
    private Finding? CheckResource(BidTerms bid, Plant? plant) => (plant switch
    {
        { IsGeneration: true } => null,
        not null => Generation.Error($"{plant.Name} is not a Generation Resource.", "Bid a Generation Resource or a train."),
        _ when bid.Resource.Length == 0 => Complete.Error("No Resource is named.", "Name a Generation Resource or a train."),
        _ when Fleet.FirstOrDefault(train => train.Units.Any(unit => unit.Name == bid.Resource)) is { } train =>
            Generation.Error($"{bid.Resource} is one configuration of a train.", $"Bid the train, {train.Name}."),
        _ => Designated.Error($"Your QSE is not the one designated for {Say.Quoted(bid.Resource)}.", "Check the name against your Resources."),
    })?.On(BidField.Resource);

    private Finding? CheckWinter(BidTerms bid, Plant? plant)
    {
        if (bid.FirstWinter is not { } first || !Rfp.Winters().Contains(first))
            return Covered.Error("The first winter is not one of this RFP's.", $"Give {Say.Either(Rfp.Winters().Select(winter => $"{winter}"))}.").On(BidField.FirstWinter);

        var held = Awards.Where(award => award.Resource == plant?.Name && award.Winter.Year >= first.Year && award.Winter.Year <= Rfp.LastWinter.Year);
        return held.MaxBy(award => award.Winter.Year) is { Winter: var last }
            ? Overlap.Error($"{bid.Resource} already has an award for {last}.", last == Rfp.LastWinter ? "Bid another Resource." : $"Begin in {last.Next}.").On(BidField.FirstWinter)
            : null;
    }

    private Finding? CheckCap(BidTerms bid) => bid.Price > Rfp.OfferCap
        ? Cap.Error($"{Say.Dollars(bid.Price)}/MW is above this RFP's cap.", $"Bid {Say.Dollars(Rfp.OfferCap)} or less.").On(BidField.Price, bid.Price, Rfp.OfferCap)
        : null;

    private Finding? CheckHours(string field, decimal? hours) => Complete.Number(field, hours, decimals: 0, MostHours) ?? (hours < Rfp.FuelHours
        ? Lasts.Error($"This RFP asks for {Say.Count(Rfp.FuelHours, "hour")}, not {Say.Number(hours)}.", $"Offer {Rfp.FuelHours} or more.").On(field, hours, Rfp.FuelHours)
        : null);

    private Finding?[] CheckFuel(BidTerms bid, Plant? plant)
    {
        var hasReserve = bid.BlackStartMmbtu is not (null or 0) || plant?.Traits.HasFlag(ResourceTraits.BLACKSTART) == true;
        Finding?[] unreadable =
        [
            Complete.Number(BidField.Fuel, bid.FuelMmbtu, decimals: 1),
            hasReserve ? Attestation.BlackStartRule.Number(BidField.BlackStart, bid.BlackStartMmbtu, decimals: 1) : null,
        ];
        return plant is null || unreadable.Any(finding => finding is not null) ? unreadable : [CheckEnough(bid, plant), CheckStorage(bid, plant)];
    }

    private Finding? CheckEnough(BidTerms bid, Plant plant)
    {
        if (bid.OfferedMmbtu <= 0)
            return Attestation.BlackStartRule.Error("The Black Start reserve leaves no fuel for this service.", "Give all the fuel held, for both services.").On(BidField.Fuel, bid.FuelMmbtu);
        if (plant.HeatRateAt(bid.Mw ?? 0) is not { } heatRate)
            return Fuel.NotChecked($"{plant.Name} has no registered heat rate.", "Attach evidence that the fuel is enough.").On(BidField.Fuel);
        if (FuelNeeded(bid) is not { } needed || bid.OfferedMmbtu >= needed)
            return null;

        var least = Math.Ceiling((needed + (bid.BlackStartMmbtu ?? 0)) * 10) / 10;
        var burn = $"{Say.Mw(bid.Mw)} for {Say.Number(bid.Hours)} hours at {Say.Number(heatRate)} MMBtu/MWh burns {Say.Number(needed)} MMBtu";
        var (rule, message) = bid.BlackStartMmbtu > 0 ? (Attestation.BlackStartRule, $"{burn}, on top of {Say.Number(bid.BlackStartMmbtu)} for Black Start.") : (Fuel, $"{burn}.");
        return rule.Error(message, $"Hold {Say.Number(least)} MMBtu or more, or bid fewer MW.").On(BidField.Fuel, bid.FuelMmbtu, least);
    }

    private static Finding? CheckStorage(BidTerms bid, Plant plant) => plant.StorageMmbtu switch
    {
        _ when bid.Route == FuelRoute.Other => null,
        null => Storage.NotChecked($"{plant.Name} has no registered fuel storage.", "Attach evidence of it.").On(BidField.Fuel),
        var room when bid.FuelMmbtu > room =>
            Storage.Error($"{plant.Name} can store {Say.Number(room)} MMBtu.", "Offer no more than that, or ask staff to register more.").On(BidField.Fuel, bid.FuelMmbtu, room),
        _ => null,
    };
}
